import { serializeXml } from '@ganglion/shared/xml';
import { children, element, optional, otherChildren, type Reader, required, text } from '../../compiler/index.ts';
import { moduleHandler } from '../../mediators/code/handler.ts';
import type { Action } from '../../runtime/index.ts';
import { SEQUENCES } from '../sequence.ts';
import { corsRequestHandler } from './cors.ts';
import type { Handler, HandlerClass } from './handler.ts';

export { serverCors } from './cors.ts';
export type { Handler } from './handler.ts';

const GATEWAY = 'org.wso2.carbon.apimgt.';

/** Runs the gateway's global sequence and then the API's own, where they exist. */
const extensionHandler: HandlerClass = (_, site) => {
  const { catalog } = site.compiler;
  const extensions = (direction: 'In' | 'Out'): Action[] => [
    () => catalog.find(SEQUENCES, `WSO2AM--Ext--${direction}`),
    ({ properties }) => catalog.find(SEQUENCES, `${properties.get('SYNAPSE_REST_API')}--${direction}`),
  ];
  return () => ({ onRequest: extensions('In'), onReply: extensions('Out') });
};

const observer: HandlerClass = (_, site) => {
  site.warn('no-effect', "it only feeds API Manager's analytics, so it has no effect");
  return () => ({ onRequest: [], onReply: [] });
};

/** API Manager's handlers, by their simple names: the packages differ from release to release. */
const GATEWAY_HANDLERS = new Map<string, HandlerClass>([
  ['CORSRequestHandler', corsRequestHandler],
  ['APIManagerExtensionHandler', extensionHandler],
  ['APIMgtLatencyStatsHandler', observer],
  ['APIMgtUsageHandler', observer],
  ['APIMgtGoogleAnalyticsTrackingHandler', observer],
  ['AnalyticsMetricsHandler', observer],
]);

/** Any other handler may be what keeps strangers out, so the API does not load without it. */
function classNamed(name: string): HandlerClass {
  const builtIn = name.startsWith(GATEWAY) ? GATEWAY_HANDLERS.get(name.replace(/^.*\./, '')) : undefined;
  return builtIn ?? moduleHandler(name);
}

const property = element(
  {
    name: required(text, 'Which setting it is.'),
    value: optional(text, 'Its value.', ''),
    xml: otherChildren('Its value, where that is XML.'),
  },
  // A name stands for a setter, so its first letter may be in either case.
  ({ name, value, xml: [inline] }) =>
    [name.charAt(0).toLowerCase() + name.slice(1), inline && !value ? serializeXml(inline.element) : value] as const,
);

const handler = element(
  { class: required(text, 'The name of its class.'), property: children(property, 'A setting.') },
  (values, site) => classNamed(values.class.trim())(new Map(values.property), site),
);

export const handlers: Reader<Handler[]> = element(
  { handler: children(handler, 'Sees each request before the resource does. They run in order.') },
  (values) => values.handler,
);
