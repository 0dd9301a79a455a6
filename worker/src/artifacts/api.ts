import { isDeepStrictEqual } from 'node:util';
import { type ApiRoute, DEFAULT_LISTENER, type ResourceRoute, withoutTrailingSlashes } from '@ganglion/shared/routing';
import {
  ConfigError,
  children,
  defineArtifact,
  integer,
  named,
  oneOf,
  optional,
  optionalChild,
  required,
  type Site,
  text,
} from '../compiler/index.ts';
import type { Action } from '../runtime/index.ts';
import { handlers, serverCors } from './handlers/index.ts';
import { type Api, defineMismatch, defineResource } from './services/api-services.ts';
import { methodOf, originOf, targetOf } from './services/arrival.ts';
import { openApiDocument } from './services/open-api.ts';
import { words } from './services/parameters.ts';
import { onlyScheme, type Resource, resource } from './services/resource.ts';

function overlap(a: readonly string[], b: readonly string[]): boolean {
  return a.length === 0 || b.length === 0 || a.some((each) => b.includes(each));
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
    publishSwagger: optional(openApiDocument, 'The OpenAPI document that `?swagger.json` and `?swagger.yaml` give.'),
    resource: children(resource, 'A method and path that it serves.'),
    handlers: optionalChild(handlers, 'What sees each request first.'),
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

    const receive: Action = (message, task) => {
      const target = targetOf(message);
      const rest = target.slice(base.length);
      message.axis2.set('REST_URL_POSTFIX', rest);
      message.properties
        .set('SYNAPSE_REST_API', fullName)
        .set('SYNAPSE_REST_API_VERSION', version)
        .set('SYNAPSE_REST_API_VERSION_STRATEGY', version && versionType)
        .set('REST_API_CONTEXT', context || '/')
        .set('REST_FULL_REQUEST_PATH', target)
        .set('REST_SUB_REQUEST_PATH', rest || '/')
        .set('REST_METHOD', methodOf(message) ?? '')
        .set('REST_URL_PREFIX', originOf(message));
      return values.publishSwagger?.(message, task);
    };
    const common: Api = {
      label: `api:${fullName}`,
      base,
      bindsTo,
      receive,
      handlers: [...serverCors(site), ...(values.handlers ?? [])],
    };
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
