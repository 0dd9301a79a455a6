/** The services that an API is made of: one for each resource, and two for the requests that none takes. */

import { emptyReply } from '@ganglion/shared/message';
import type { ResourceRoute } from '@ganglion/shared/routing';
import type { Site } from '../../compiler/index.ts';
import { type Action, STOP } from '../../runtime/index.ts';
import { globalFault } from '../defaults.ts';
import type { Handler } from '../handlers/index.ts';
import { SEQUENCES } from '../sequence.ts';
import { methodOf, targetOf } from './arrival.ts';
import { answerEmpty, defineService, handlerAddresses, type ServiceDefinition, sendBack } from './define.ts';
import { type Resource, readUrlParameters } from './resource.ts';

/** What an API's services have in common. */
export interface Api {
  readonly label: string;
  readonly base: string;
  readonly bindsTo: readonly string[];
  readonly receive: Action;
  readonly handlers: readonly Handler[];
}

/** What `Allow` names for a resource that takes every method. */
const USUAL_METHODS = ['GET', 'POST', 'PUT', 'DELETE'];

/** Puts the API's own steps before a service's. */
function within(
  { label, receive, handlers }: Api,
  methods: readonly string[] | undefined,
  onRequest: ServiceDefinition['onRequest'],
  onReply?: Action,
): Omit<ServiceDefinition, 'faultHandlers'> {
  const interceptions = handlers.map((handler) => handler(methods));
  const beforeReply = interceptions.flatMap((each) => each.onReply);
  return {
    label,
    receive,
    onRequest: [...interceptions.flatMap((each) => each.onRequest), ...onRequest],
    onReply: beforeReply.length > 0 ? [...beforeReply, onReply ?? sendBack] : [onReply],
  };
}

/** OPTIONS is mediated only by a resource that lists it, and not even then if it may be forwarded no further. */
function answerOptions(methods: readonly string[]): Action {
  const allow = (methods.length > 0 ? methods : USUAL_METHODS).filter((method) => method !== 'OPTIONS').join(', ');
  return (message, task) => {
    if (methodOf(message) !== 'OPTIONS') return undefined;
    const forwards = Number.parseInt(message.headers.get('Max-Forwards') ?? '', 10);
    if (methods.includes('OPTIONS') && forwards !== 0) {
      if (forwards > 0) message.headers.set('Max-Forwards', String(forwards - 1));
      return undefined;
    }
    const reply = emptyReply(200);
    reply.headers.set('Allow', allow);
    task.reply(reply, message);
    return STOP;
  };
}

export function defineResource(api: Api, resource: Resource): ResourceRoute {
  const { site, pattern, path, methods, scheme, bindsTo = api.bindsTo, request, reply, fault } = resource;
  const stray = bindsTo.find((listener) => !api.bindsTo.includes(listener));
  if (stray) site.report('error', 'invalid-value', `"binds-to": the API itself is not bound to "${stray}"`);
  const fallback = globalFault(site);
  const reach: Action = (message) => {
    if (path) message.properties.set('REST_URL_PATTERN', path);
    readUrlParameters(message, pattern, targetOf(message).slice(api.base.length));
    // Only now: a fault in a handler, or in decoding the URL, is not the resource's.
    message.faultHandlers = handlerAddresses(fallback(), fault());
  };
  const served = methods.length > 0 ? methods : [...USUAL_METHODS, 'PATCH'];
  const service = defineService(site, {
    ...within(api, served, [reach, answerOptions(methods), request], reply),
    faultHandlers: (_, via) => handlerAddresses(fallback(), via === 'reply' ? fault() : undefined),
  });
  return { service, pattern, methods, scheme, bindsTo };
}

/** Runs the first of these sequences that exists, or else answers with the status. */
export function defineMismatch(
  api: Api,
  site: Site,
  name: string,
  status: number,
  sequences: readonly string[],
): string {
  const override = site.prepare(() => sequences.map((key) => site.compiler.catalog.find(SEQUENCES, key)).find(Boolean));
  const refuse = answerEmpty(status);
  const fallback = globalFault(site);
  return defineService(site, {
    name,
    ...within(api, undefined, [(message, task) => override.value ?? refuse(message, task)]),
    faultHandlers: () => handlerAddresses(fallback()),
  });
}
