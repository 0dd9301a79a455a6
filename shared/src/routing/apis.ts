import type { HttpRequest } from '../message/index.ts';
import { byPrecedence, matchesPattern } from './patterns.ts';
import type { ApiRoute, ResourceRoute, Scheme } from './routes.ts';
import { isUnder } from './target.ts';

function filterCount({ hostname, port }: ApiRoute): number {
  return Number(hostname !== undefined) + Number(port !== undefined);
}

/** APIs and their resources in the order in which they are tried. */
export function inDispatchOrder(apis: readonly ApiRoute[]): ApiRoute[] {
  return apis
    .map((api) => ({ ...api, resources: api.resources.toSorted((a, b) => byPrecedence(a.pattern, b.pattern)) }))
    .sort(
      (a, b) =>
        Number(b.versioned) - Number(a.versioned) || b.base.length - a.base.length || filterCount(b) - filterCount(a),
    );
}

export function allowsScheme(scheme: Scheme | undefined, { secure, local = false }: HttpRequest): boolean {
  return scheme === undefined || local || secure === (scheme === 'https');
}

function servesHost({ hostname, port }: ApiRoute, { headers, secure }: HttpRequest): boolean {
  if (hostname === undefined && port === undefined) return true;
  const [, askedName, askedPort = secure ? 443 : 80] = /^(.*?)(?::(\d+))?$/.exec(headers.get('Host') ?? '') ?? [];
  return (
    (hostname === undefined || hostname === askedName?.toLowerCase()) &&
    (port === undefined || port === Number(askedPort))
  );
}

export function findApi(
  apis: readonly ApiRoute[],
  request: HttpRequest,
  target: string,
  listener: string,
): ApiRoute | undefined {
  return apis.find((api) => isUnder(target, api.base) && api.bindsTo.includes(listener) && servesHost(api, request));
}

function takes({ methods }: ResourceRoute, method: string): boolean {
  return methods.length === 0 || methods.includes(method);
}

/** The service of the resource that takes the request, or else the one that refuses it. */
export function findResource(api: ApiRoute, request: HttpRequest, target: string, listener: string): string {
  const { method, headers } = request;
  const rest = target.slice(api.base.length);
  const reachable = (resource: ResourceRoute): boolean =>
    resource.bindsTo.includes(listener) && allowsScheme(resource.scheme, request);
  const matches = (resource: ResourceRoute): boolean => reachable(resource) && matchesPattern(resource.pattern, rest);
  const taking = (verb: string): ResourceRoute | undefined =>
    api.resources.find((resource) => takes(resource, verb) && matches(resource));

  if (method === 'OPTIONS') {
    // Any resource answers OPTIONS. One that lists it comes first, then the one that a preflight asks about.
    const resource =
      api.resources.find((each) => each.methods.includes(method) && matches(each)) ??
      (headers.has('Origin') ? taking(headers.get('Access-Control-Request-Method') ?? '') : undefined) ??
      api.resources.find(matches);
    return resource?.service ?? api.notFound;
  }
  const resource = taking(method);
  if (resource) return resource.service;
  const methodIsKnown = api.resources.some((each) => reachable(each) && takes(each, method));
  return !methodIsKnown && api.resources.some(matches) ? api.methodNotAllowed : api.notFound;
}
