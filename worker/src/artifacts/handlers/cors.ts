import { emptyReply, type Message } from '@ganglion/shared/message';
import { boolean, type Site } from '../../compiler/index.ts';
import { type Action, addToReply, STOP } from '../../runtime/index.ts';
import { SEQUENCES } from '../sequence.ts';
import { methodOf } from '../services/arrival.ts';
import { words } from '../services/parameters.ts';
import type { Handler, HandlerClass } from './handler.ts';

interface Policy {
  readonly origins: readonly string[];
  /** `*` allows whichever a preflight asks for. */
  readonly headers: string;
  readonly methods: string;
  readonly exposed?: string;
  readonly credentials?: boolean;
}

/** The CORS headers for the response to this request. */
function corsHeaders(
  { origins, headers, methods, exposed, credentials }: Policy,
  message: Message,
): [string, string][] {
  const asking = message.headers.get('Origin') ?? '';
  const origin = origins.includes('*') ? '*' : origins.find((each) => each === asking);
  const values = {
    'Access-Control-Allow-Origin': origin,
    'Access-Control-Allow-Methods': methods,
    'Access-Control-Allow-Headers': headers === '*' ? message.headers.get('Access-Control-Request-Headers') : headers,
    'Access-Control-Expose-Headers': exposed,
    'Access-Control-Allow-Credentials': credentials && origin && origin !== '*' ? 'true' : undefined,
    Vary: origin === '*' ? undefined : 'Origin',
  };
  return Object.entries(values).flatMap(([name, value]) => (value ? [[name, value]] : []));
}

const SERVER_SETTINGS = 'synapse.rest.CORSConfig';

/** CORS for every API, if the server's settings turn it on. The resource itself answers a preflight. */
export function serverCors(site: Site): Handler[] {
  const setting = (name: string): string => site.compiler.project.settings.get(`${SERVER_SETTINGS}.${name}`) ?? '';
  if (setting('enabled').trim().toLowerCase() !== 'true') return [];
  const origins = words.parse(setting('Access-Control-Allow-Origin'), site);
  const handler: Handler = (methods = []) => {
    const allowed = methods.filter((method) => method !== 'OPTIONS').join(', ');
    const policy: Policy = { origins, headers: setting('Access-Control-Allow-Headers'), methods: allowed };
    return { onRequest: [(message) => addToReply(message, corsHeaders(policy, message))], onReply: [] };
  };
  return [handler];
}

/** API Manager's defaults, under their names in the `[apim.cors]` table of `deployment.toml`. */
const GATEWAY_DEFAULTS = {
  enable: 'true',
  allow_origins: '*',
  allow_methods: 'GET,PUT,POST,DELETE,PATCH,OPTIONS',
  allow_headers: 'authorization,Access-Control-Allow-Origin,Content-Type',
  allow_credentials: 'false',
  expose_headers: '',
};

/** API Manager's `CORSRequestHandler`. */
export const corsRequestHandler: HandlerClass = (properties, site) => {
  const setting = (name: keyof typeof GATEWAY_DEFAULTS, property = ''): string =>
    properties.get(property) || (site.compiler.project.settings.get(`apim.cors.${name}`) ?? GATEWAY_DEFAULTS[name]);
  const enabled = boolean.parse(setting('enable'), site);
  const allowedMethods = words.parse(setting('allow_methods', 'allowedMethods'), site);
  const allowedHeaders = setting('allow_headers', 'allowHeaders');
  const keyHeaders = ['authorizationHeader', 'apiKeyHeader'].flatMap((name) => properties.get(name) || []);
  const common = {
    origins: words.parse(setting('allow_origins', 'allowedOrigins'), site),
    headers: allowedHeaders === '*' ? '*' : [allowedHeaders, ...keyHeaders].join(','),
    exposed: setting('expose_headers', 'exposeHeaders'),
    credentials: boolean.parse(setting('allow_credentials', 'allowCredentials'), site),
  };
  const isInline = (properties.get('apiImplementationType') ?? properties.get('inline'))?.toUpperCase() === 'INLINE';
  // A gateway's own folder has this sequence, which turns the properties into headers as its operator sees fit.
  const custom = site.prepare(() => site.compiler.catalog.find(SEQUENCES, '_cors_request_handler_'));

  return (methods) => {
    const offered = methods?.filter((method) => allowedMethods.includes(method)) ?? allowedMethods;
    const policy = { ...common, methods: offered.join(',') };
    const leavesOptionsToUs = methods !== undefined && !methods.includes('OPTIONS');
    const isPreflight = (message: Message): boolean => leavesOptionsToUs && methodOf(message) === 'OPTIONS';
    const decide: Action = (message) => {
      const headers = corsHeaders(policy, message);
      for (const [name, value] of headers) message.properties.set(name, value);
      message.properties.set('CORSConfiguration.Enabled', enabled);
      if (enabled && !custom.value) addToReply(message, headers);
      return isInline || isPreflight(message) ? custom.value : undefined;
    };
    const answerPreflight: Action = (message, task) => {
      if (!isPreflight(message)) return undefined;
      if (custom.value) task.respond(message);
      else task.reply(emptyReply(200), message);
      return STOP;
    };
    return { onRequest: [decide, answerPreflight], onReply: [() => custom.value] };
  };
};
