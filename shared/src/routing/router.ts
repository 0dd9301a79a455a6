import { createMessage, type Flow, type HttpRequest, type Message, type Reply, rawBody } from '../message/index.ts';

/** What the ingress needs to know of a configuration, as plain data. */
export interface Routes {
  /** Service addresses by proxy name. */
  readonly proxies: Map<string, string>;
}

export function emptyRoutes(): Routes {
  return { proxies: new Map() };
}

export const MAIN_SERVICE = 'main';

/** Decides who serves a request. Gives the flow's first message, or the answer itself when no mediation is due. */
export type Router = (request: HttpRequest, flow: Flow) => Message | Reply;

export function createRouter(routes: Routes): Router {
  return (request, flow) => {
    const proxy = /^\/services\/([^/?]+)/.exec(request.url)?.[1] ?? '';
    const message = createMessage(flow, routes.proxies.get(proxy) ?? MAIN_SERVICE);
    const { headers } = request;
    message.headers = headers;
    message.body = rawBody(request.body, headers.get('Content-Type'), headers.get('Content-Encoding'));
    message.addressing = { to: request.url, toIsClients: true };
    message.isRest = !/text\/xml|soap\+xml/.test(headers.get('Content-Type') ?? '');
    message.axis2.set('HTTP_METHOD', request.method);
    return message;
  };
}
