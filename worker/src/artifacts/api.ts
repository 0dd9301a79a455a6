import { isDeepStrictEqual } from 'node:util';
import { emptyReply } from '@ganglion/shared/message';
import { type ApiRoute, DEFAULT_LISTENER, type ResourceRoute, withoutTrailingSlashes } from '@ganglion/shared/routing';
import {
  ConfigError,
  children,
  defineArtifact,
  integer,
  named,
  oneOf,
  optional,
  required,
  type Site,
  text,
} from '../compiler/index.ts';
import { type Action, STOP } from '../runtime/index.ts';
import { globalFault } from './defaults.ts';
import { SEQUENCES } from './sequence.ts';
import { methodOf, schemeOf, targetOf } from './services/arrival.ts';
import { answerEmpty, defineService, handlerAddresses } from './services/define.ts';
import { words } from './services/parameters.ts';
import { HTTP_METHODS, onlyScheme, type Resource, readUrlParameters, resource } from './services/resource.ts';

/** What an API's resources have in common. */
interface Api {
  readonly label: string;
  readonly base: string;
  readonly bindsTo: readonly string[];
  readonly receive: Action;
}

function overlap(a: readonly string[], b: readonly string[]): boolean {
  return a.length === 0 || b.length === 0 || a.some((each) => b.includes(each));
}

/** OPTIONS is mediated only by a resource that lists it, and not even then if it may be forwarded no further. */
function answerOptions({ methods }: Resource): Action {
  const allow = (methods.length > 0 ? methods : HTTP_METHODS).filter((method) => method !== 'OPTIONS').join(', ');
  return (message, task) => {
    if (methodOf(message) !== 'OPTIONS') return undefined;
    const forwards = Number.parseInt(message.headers.get('Max-Forwards') ?? '', 10);
    if (methods.includes('OPTIONS') && forwards !== 0) {
      if (forwards > 0) message.headers.set('Max-Forwards', String(forwards - 1));
      return undefined;
    }
    const reply = emptyReply(200);
    reply.headers.set('Allow', allow);
    task.reply(reply);
    return STOP;
  };
}

function defineResource(api: Api, resource: Resource): ResourceRoute {
  const { site, pattern, path, methods, scheme, bindsTo = api.bindsTo, request, reply, fault } = resource;
  const stray = bindsTo.find((listener) => !api.bindsTo.includes(listener));
  if (stray) site.report('error', 'invalid-value', `"binds-to": the API itself is not bound to "${stray}"`);
  const fallback = globalFault(site);
  const describe: Action = (message) => {
    if (path) message.properties.set('REST_URL_PATTERN', path);
    const guard = message.faultHandlers;
    // A URL that cannot be decoded has not reached the resource, so its own handler does not hear of it.
    message.faultHandlers = handlerAddresses(fallback());
    readUrlParameters(message, pattern, targetOf(message).slice(api.base.length));
    message.faultHandlers = guard;
  };
  const service = defineService(site, {
    label: api.label,
    receive: api.receive,
    onRequest: [describe, answerOptions(resource), request],
    onReply: [reply],
    faultHandlers: (_, via) => handlerAddresses(fallback(), via === 'receive' ? undefined : fault()),
  });
  return { service, pattern, methods, scheme, bindsTo };
}

/** The service for requests that no resource takes. It runs the first of these sequences that exists. */
function defineMismatch(api: Api, site: Site, name: string, status: number, sequences: readonly string[]): string {
  const override = site.prepare(() => sequences.map((key) => site.compiler.catalog.find(SEQUENCES, key)).find(Boolean));
  const refuse = answerEmpty(status);
  const fallback = globalFault(site);
  return defineService(site, {
    name,
    label: api.label,
    receive: api.receive,
    onRequest: [(message, task) => override.value ?? refuse(message, task)],
    faultHandlers: () => handlerAddresses(fallback()),
  });
}

function reportShadowed(resources: readonly Resource[], routes: readonly ResourceRoute[]): void {
  routes.forEach((route, index) => {
    const shadows = (earlier: ResourceRoute): boolean =>
      isDeepStrictEqual(earlier.pattern, route.pattern) &&
      earlier.scheme === route.scheme &&
      overlap(earlier.methods, route.methods) &&
      overlap(earlier.bindsTo, route.bindsTo);
    if (!routes.slice(0, index).some(shadows)) return;
    resources[index]?.site.report('error', 'duplicate-resource', 'an earlier resource has the same path and method');
  });
}

function addRoute(route: ApiRoute, site: Site): void {
  const { apis } = site.compiler.routes;
  const clashes = (other: ApiRoute): boolean =>
    other.base === route.base &&
    other.hostname === route.hostname &&
    other.port === route.port &&
    overlap(other.bindsTo, route.bindsTo);
  if (apis.some(clashes))
    throw new ConfigError('duplicate-context', `another API already serves "${route.base || '/'}"`);
  apis.push(route);
}

export const api = defineArtifact({
  element: 'api',
  summary: 'Serves the paths below a context, choosing a resource by method and path.',
  fields: {
    name: required(text, 'Its name.'),
    context: required(text, 'The path that it serves, such as `/orders`.'),
    version: optional(text, 'Lets several APIs share a name.'),
    versionType: named(
      'version-type',
      optional(
        oneOf('url', 'context', ''),
        'With `url` the version follows the context; with `context` it replaces `{version}` in it.',
      ),
    ),
    hostname: optional(text, 'It serves only requests whose `Host` header has this name.'),
    port: optional(integer, 'It serves only requests whose `Host` header has this port.'),
    transports: optional(onlyScheme, 'The only scheme that it is served over.'),
    bindsTo: named(
      'binds-to',
      optional(words, 'The inbound endpoints that it is served on. `default` is the main port.'),
    ),
    publishSwagger: optional(text, 'The key of its OpenAPI document.'),
    resource: children(resource, 'A method and path that it serves.'),
  },
  build(values, site) {
    const { name, version = '', versionType = '', hostname, port, transports: scheme, resource: resources } = values;
    if (!values.context.startsWith('/')) throw new ConfigError('invalid-value', '"context" must begin with "/"');
    if (version && !versionType) throw new ConfigError('required-attribute', '"version" also needs "version-type"');
    if (resources.length === 0) throw new ConfigError('required-element', 'add a <resource> element');
    const written = withoutTrailingSlashes(values.context);
    const context = versionType === 'context' ? written.replaceAll('{version}', version) : written;
    const base = version && versionType === 'url' ? `${context}/${version}` : context;
    const fullName = version ? `${name}:v${version}` : name;
    const bindsTo = values.bindsTo?.length ? values.bindsTo : [DEFAULT_LISTENER];

    const receive: Action = (message) => {
      const target = targetOf(message);
      const rest = target.slice(base.length);
      const host = message.headers.get('Host');
      message.axis2.set('REST_URL_POSTFIX', rest);
      message.properties
        .set('SYNAPSE_REST_API', fullName)
        .set('SYNAPSE_REST_API_VERSION', version)
        .set('SYNAPSE_REST_API_VERSION_STRATEGY', version && versionType)
        .set('REST_API_CONTEXT', context || '/')
        .set('REST_FULL_REQUEST_PATH', target)
        .set('REST_SUB_REQUEST_PATH', rest || '/')
        .set('REST_METHOD', methodOf(message) ?? '');
      if (host) message.properties.set('REST_URL_PREFIX', `${schemeOf(message)}://${host}`);
    };
    const common: Api = { label: `api:${fullName}`, base, bindsTo, receive };
    const { resourceNotFoundStatus, methodNotAllowedStatus } = site.dialect;
    const notFound = defineMismatch(common, site, 'not-found', resourceNotFoundStatus, ['_resource_mismatch_handler_']);
    const methodNotAllowed = defineMismatch(common, site, 'not-allowed', methodNotAllowedStatus, [
      '_method_not_allowed_handler_',
      ...(site.dialect.mismatchHandlerTakesMethods ? ['_resource_mismatch_handler_'] : []),
    ]);
    const routes = resources.map((each) => defineResource(common, each));
    reportShadowed(resources, routes);
    const filters = { hostname: hostname?.toLowerCase() || undefined, port, scheme, bindsTo };
    addRoute({ base, versioned: version !== '', ...filters, resources: routes, notFound, methodNotAllowed }, site);
  },
});
