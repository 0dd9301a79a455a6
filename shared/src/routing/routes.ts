import type { PathPattern } from './patterns.ts';

export const MAIN_SERVICE = 'main';

/** In `binds-to`, the name of the main listener. */
export const DEFAULT_LISTENER = 'default';

export type Scheme = 'http' | 'https';

export interface ResourceRoute {
  readonly service: string;
  readonly pattern: PathPattern;
  /** None means all. */
  readonly methods: readonly string[];
  /** The only scheme that it is served over, if there is one. */
  readonly scheme: Scheme | undefined;
  readonly bindsTo: readonly string[];
}

export interface ApiRoute {
  /** The context with its version and without a trailing slash, so the root is empty. */
  readonly base: string;
  readonly versioned: boolean;
  /** In lower case. */
  readonly hostname: string | undefined;
  readonly port: number | undefined;
  readonly scheme: Scheme | undefined;
  readonly bindsTo: readonly string[];
  /** In document order. */
  readonly resources: readonly ResourceRoute[];
  /** The services for the requests that no resource takes. */
  readonly notFound: string;
  readonly methodNotAllowed: string;
}

/** A port that an inbound endpoint asks the ingress to open. Its requests carry `name` as their `listener`. */
export interface Listener {
  readonly name: string;
  readonly port: number;
  readonly secure: boolean;
  /** Where its requests go, unless an API is bound to it. */
  readonly service: string;
}

/** What the ingress needs to know of a configuration, as plain data. */
export interface Routes {
  /** Service addresses by proxy name. */
  readonly proxies: Map<string, string>;
  readonly apis: ApiRoute[];
  readonly listeners: Listener[];
  /** How metrics and traces name each service, such as `api:Orders`, by its address. */
  readonly labels: Map<string, string>;
}

export function emptyRoutes(): Routes {
  return { proxies: new Map(), apis: [], listeners: [], labels: new Map() };
}
