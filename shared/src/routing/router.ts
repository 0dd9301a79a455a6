import { unescape as unescapeUrl } from 'node:querystring';
import {
  createMessage,
  errorReply,
  type Flow,
  type HttpRequest,
  type Message,
  type Reply,
  rawBody,
} from '../message/index.ts';
import { allowsScheme, findApi, findResource, inDispatchOrder } from './apis.ts';
import { type ApiRoute, DEFAULT_LISTENER, MAIN_SERVICE, type Routes } from './routes.ts';
import { splitServiceTarget, withoutOrigin } from './target.ts';

/** The note on a message that came over TLS. */
export const SECURE_NOTE = 'request.secure';
/** The note on a message that came from a `local://` call. */
export const LOCAL_NOTE = 'request.local';
/** The note that names the inbound endpoint that a message came through. */
export const LISTENER_NOTE = 'request.listener';

/** Decides who serves a request. Gives the flow's first message, or the answer itself when no mediation is due. */
export type Router = (request: HttpRequest, flow: Flow) => Message | Reply;

export function createRouter(routes: Routes): Router {
  const apis = inDispatchOrder(routes.apis);

  return (request, flow) => {
    const target = withoutOrigin(request.url);
    const toApi = (api: ApiRoute, listener: string): Message | Reply =>
      allowsScheme(api.scheme, request)
        ? firstMessage(request, flow, findResource(api, request, target, listener))
        : errorReply(403, `this API is served only over ${api.scheme}`);

    if (request.listener !== undefined) {
      const bound = findApi(apis, request, target, request.listener);
      if (bound) return toApi(bound, request.listener);
      const endpoint = routes.listeners.find(({ name }) => name === request.listener);
      if (!endpoint) return errorReply(404, `the inbound endpoint "${request.listener}" is no longer deployed`);
      return firstMessage(request, flow, endpoint.service);
    }
    const proxy = findProxy(routes, target);
    if (proxy) return firstMessage(request, flow, proxy);
    const api = findApi(apis, request, target, DEFAULT_LISTENER);
    return api ? toApi(api, DEFAULT_LISTENER) : firstMessage(request, flow, MAIN_SERVICE);
  };
}

/** Clients made from an Axis2 WSDL add the port's name, as in `/services/Orders.OrdersHttpSoap11Endpoint`. */
function findProxy({ proxies }: Routes, target: string): string | undefined {
  const name = splitServiceTarget(target)?.name;
  if (name === undefined) return undefined;
  return proxies.get(name) ?? proxies.get(unescapeUrl(name)) ?? proxies.get(name.replace(/\.[^.]*$/, ''));
}

/** Holds only what the worker cannot work out for itself, since all of it crosses the queue. */
function firstMessage(request: HttpRequest, flow: Flow, service: string): Message {
  const { headers } = request;
  const message = createMessage(flow, service);
  message.headers = headers;
  message.body = rawBody(request.body, headers.get('Content-Type'), headers.get('Content-Encoding'));
  message.addressing = { to: request.url, toIsClients: true };
  message.axis2.set('HTTP_METHOD', request.method).set('REMOTE_ADDR', request.remoteAddress);
  if (request.secure) message.notes.set(SECURE_NOTE, true);
  if (request.local) message.notes.set(LOCAL_NOTE, true);
  if (request.listener !== undefined) message.notes.set(LISTENER_NOTE, request.listener);
  return message;
}
