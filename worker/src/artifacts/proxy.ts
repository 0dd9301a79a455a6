import { errorReply } from '@ganglion/shared/message';
import { LISTENER_NOTE, LOCAL_NOTE } from '@ganglion/shared/routing';
import {
  boolean,
  ConfigError,
  child,
  children,
  defineArtifact,
  element,
  named,
  optional,
  optionalChild,
  required,
  type Site,
  text,
} from '../compiler/index.ts';
import { endpointName, inlineEndpoint, sendTo } from '../endpoints/index.ts';
import { type Action, after, runInline, STOP } from '../runtime/index.ts';
import { globalFault } from './defaults.ts';
import { methodOf, schemeOf } from './services/arrival.ts';
import { defineService, handlerAddresses, sequenceFields, sequencesOf } from './services/define.ts';
import { parameter, parameterValue, words } from './services/parameters.ts';
import { qualityOfService, qualityOfServiceFields } from './services/quality-of-service.ts';
import { contractGate, contractQueryOf, publishWsdl } from './wsdl/publish.ts';

const target = element(
  {
    ...sequenceFields,
    endpointKey: named('endpoint', optional(endpointName, 'The endpoint that requests go to.')),
    endpoint: optionalChild(inlineEndpoint, 'Where requests go, if `inSequence` ends without stopping or calling.'),
  },
  (values, site) => {
    const { request, reply, fault } = sequencesOf(values, site);
    const endpoint = values.endpointKey ?? values.endpoint;
    if (!endpoint) {
      if (!request) throw new ConfigError('required-element', 'add an <inSequence> or an <endpoint>');
      return { serve: request, reply, fault };
    }
    const send = sendTo(endpoint);
    if (!request) return { serve: send, reply, fault };
    // One step does both, so a message that resumes after a call or a join is already past the endpoint.
    const serve: Action = (message, task) =>
      after(runInline(message, task, request()), (finished) => (finished ? send(message, task) : STOP));
    return { serve, reply, fault };
  },
);

const SERVED_TRANSPORTS = ['http', 'https', 'local'];

/** A proxy that names no transport has them all. */
function servedTransports(transports: readonly string[], site: Site): readonly string[] {
  if (transports.length === 0 || transports.includes('all')) return SERVED_TRANSPORTS;
  const others = transports.filter((name) => !SERVED_TRANSPORTS.includes(name));
  if (others.length > 0) {
    const problem = `the ${others.join(' and ')} transport is not supported; a proxy listens on http and https`;
    site.report('error', 'unsupported-transport', problem);
  }
  return transports;
}

export const proxy = defineArtifact({
  element: 'proxy',
  summary: 'Serves `/services/NAME` and every path below it.',
  fields: {
    name: required(text, 'Its name.'),
    transports: optional(words, 'Which of `http`, `https` and `local` it is served over. All by default.'),
    startOnLoad: optional(boolean, 'If false, it answers 503 instead of serving.', true),
    pinnedServers: optional(words, 'Has no effect, since any worker may serve any request.'),
    serviceGroup: optional(text, 'Has no effect.'),
    target: child(target, 'What it does with a request.'),
    parameter: children(parameter, 'A setting: `inbound.only`, or one of those for its WSDL.'),
    publishWSDL: optionalChild(publishWsdl, 'The WSDL that `?wsdl` gives, whose operations alone are served.'),
    ...qualityOfServiceFields,
  },
  build(values, site) {
    const { name, startOnLoad, pinnedServers, parameter: parameters, target } = values;
    const transports = servedTransports(values.transports ?? [], site);
    const inboundOnly = parameterValue(parameters, 'inbound.only', boolean);
    if (!startOnLoad) site.warn('not-started', 'with startOnLoad="false" it answers every request with 503');
    if (pinnedServers?.length) site.warn('no-effect', '"pinnedServers" has no effect: every worker serves the proxy');

    const receive: Action = (message, task) => {
      const refuse = (status: number, reason: string): typeof STOP => {
        task.reply(errorReply(status, `the proxy ${name} ${reason}`, task.flow.id));
        return STOP;
      };
      message.properties.set('proxy.name', name);
      if (!startOnLoad) return refuse(503, 'is not started');
      if (methodOf(message) === undefined || message.notes.has(LOCAL_NOTE)) return undefined;
      if (inboundOnly && !message.notes.has(LISTENER_NOTE))
        return refuse(403, 'is served only through an inbound endpoint');
      return transports.includes(schemeOf(message))
        ? undefined
        : refuse(403, `is served only over ${transports.join(' and ')}`);
    };
    const gate = contractGate(name, values.publishWSDL, parameters);
    const security = qualityOfService(values);
    // The contract is public. Nothing else of a secured proxy runs before the check, not even `pre-mediate`.
    const secured: Action | undefined =
      security &&
      ((message, task) => receive(message, task) ?? (contractQueryOf(message) ? gate : security.admit)(message, task));
    const fallback = globalFault(site);
    const { proxyRequestsUseFault } = site.dialect;
    const address = defineService(site, {
      label: `proxy:${name}`,
      receive: secured ?? receive,
      seal: security?.seal,
      onRequest: [gate, target.serve],
      onReply: [target.reply],
      faultHandlers: (_, via) =>
        handlerAddresses(target.fault() ?? (via !== 'request' || proxyRequestsUseFault ? fallback() : undefined)),
    });
    site.compiler.routes.proxies.set(name, address);
  },
});
