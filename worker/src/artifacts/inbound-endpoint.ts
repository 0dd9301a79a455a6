import { isReply } from '@ganglion/shared/message';
import { createRouter, DEFAULT_LISTENER } from '@ganglion/shared/routing';
import {
  boolean,
  ConfigError,
  children,
  defineArtifact,
  element,
  integer,
  optional,
  optionalChild,
  required,
  type Site,
  text,
  type ValueType,
} from '../compiler/index.ts';
import { regex } from '../expressions/index.ts';
import type { JavaRegex } from '../java/index.ts';
import { type Action, enterService, SERVICES, STOP } from '../runtime/index.ts';
import { globalFault } from './defaults.ts';
import { optionalSequenceName, sequenceName } from './sequence.ts';
import { methodOf, schemeOf, targetOf } from './services/arrival.ts';
import { defineService, handlerAddresses } from './services/define.ts';
import { type Parameter, parameter, parameterValue } from './services/parameters.ts';

const PORT = 'inbound.http.port';

const portNumber: ValueType<number> = {
  name: 'port',
  parse(value, site) {
    const port = integer.parse(value, site);
    if (port < 1 || port > 65_535) throw new ConfigError('invalid-value', `${port} is not a port from 1 to 65535`);
    return port;
  },
};

/** Hands the requests that match to whichever proxy or API the main port would give them to. */
function dispatchMatching(filter: JavaRegex, site: Site): Action {
  const router = site.prepare(() => createRouter(site.compiler.routes));
  return (message, task) => {
    const url = targetOf(message);
    if (!filter.matches(url)) return;
    const { headers, flow } = message;
    const secure = schemeOf(message) === 'https';
    const request = { method: methodOf(message) ?? '', url, headers, body: Buffer.alloc(0), remoteAddress: '', secure };
    const routed = router.value(request, flow);
    if (isReply(routed)) {
      task.reply(routed);
      return STOP;
    }
    message.service = routed.service;
    enterService(message, task.program.catalog.get(SERVICES, routed.service));
  };
}

function checkTls(parameters: readonly Parameter[]): void {
  for (const { name, value, site } of parameters) {
    if (name === 'keystore')
      site.warn('no-effect', "Java key stores are not read: the port uses the ingress's certificate");
    if (name === 'SSLVerifyClient' && value === 'require') {
      site.report('error', 'unsupported-security', 'an inbound endpoint cannot demand client certificates of its own');
    }
  }
}

export const inboundEndpoint = defineArtifact({
  element: 'inboundEndpoint',
  summary: 'Opens another HTTP or HTTPS port, whose requests run a sequence.',
  fields: {
    name: required(text, "Its name, as an API's `binds-to` gives it."),
    protocol: optional(text, '`http` or `https`.'),
    class: optional(text, 'A listener written in Java. Not supported.'),
    sequence: optional(sequenceName, 'The sequence that requests run. `main` by default.'),
    onError: optional(optionalSequenceName, 'The sequence that faults run. `fault` by default.'),
    suspend: optional(boolean, 'If true, the port stays closed.', false),
    parameters: optionalChild(
      element({ parameter: children(parameter, `\`${PORT}\`, and \`dispatch.filter.pattern\`.`) }),
      'Its settings.',
    ),
  },
  build({ name, protocol, class: className, sequence, onError, suspend, parameters: list }, site) {
    if (protocol !== 'http' && protocol !== 'https') {
      if (!protocol && !className) throw new ConfigError('required-attribute', 'add the attribute "protocol"');
      const what = protocol ? `the ${protocol} protocol` : `the listener ${className}`;
      throw new ConfigError(
        'unsupported-transport',
        `${what} is not supported; an inbound endpoint takes http or https`,
      );
    }
    if (name === DEFAULT_LISTENER) throw new ConfigError('invalid-value', `"${name}" is the main port's name`);
    const parameters = list?.parameter ?? [];
    if (!parameters.some((each) => each.name === PORT && each.value)) {
      throw new ConfigError('required-element', `add <parameter name="${PORT}"> to its <parameters>`);
    }
    checkTls(parameters);
    const port = parameterValue(parameters, PORT, portNumber);
    const filter = parameterValue(parameters, 'dispatch.filter.pattern', regex);
    const dispatch = filter && dispatchMatching(filter, site);
    const main = sequenceName.parse('main', site);
    const fallback = globalFault(site);
    const service = defineService(site, {
      label: `inboundendpoint:${name}`,
      receive(message, task) {
        message.properties.set('inbound.endpoint.name', name).set('isInbound', true);
        return dispatch?.(message, task);
      },
      onRequest: [sequence ?? main],
      onReply: [main],
      faultHandlers: () => handlerAddresses(onError?.() ?? fallback()),
    });
    if (suspend || port === undefined) return;
    const { listeners } = site.compiler.routes;
    const other = listeners.find((listener) => listener.port === port);
    if (other) throw new ConfigError('duplicate-port', `the inbound endpoint "${other.name}" already has port ${port}`);
    listeners.push({ name, port, secure: protocol === 'https', service });
  },
});
