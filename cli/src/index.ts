/** The public API: a server inside your own process, and the types that class mediators are written against. */

import { DEFAULT_LIMITS, type Limits } from '@ganglion/shared/config';
import { createLogger } from '@ganglion/shared/telemetry';
import { DEFAULTS } from './options.ts';
import { Server } from './server/server.ts';
import type { Settings } from './server/settings.ts';

export type { Diagnostic, Limits } from '@ganglion/shared/config';
export type { LogFields, Logger, LogLevel } from '@ganglion/shared/telemetry';
export type {
  ApiHandler,
  Command,
  Environment,
  Json,
  Lifecycle,
  Log,
  Mediator,
  MessageContext,
  Namespaces,
  PropertyScope,
  PropertyValue,
  ScheduledTask,
  XmlElement,
} from '@ganglion/worker';
export { ConfigurationError } from './server/load.ts';

/** The flags of `ganglion run`, with the same defaults. No `GANGLION_*` variable is read. */
export interface Options extends Partial<Omit<Settings, 'limits' | 'processes' | 'tracer'>> {
  readonly limits?: Partial<Limits>;
}

export interface Ganglion {
  /** Where requests go. A worker has none. */
  readonly url: string | undefined;
  /** Where health, metrics, the admin API and the console are. */
  readonly adminUrl: string;
  /** Reads the configuration again. If it is broken, that is logged and the one before goes on serving. */
  reload(): Promise<void>;
  /** Finishes the work in hand, for at most the drain limit, and closes everything. */
  stop(): Promise<void>;
}

/** Resolves once it serves. If it cannot, it rejects and leaves nothing running. It handles no signal. */
export async function start(options: Options): Promise<Ganglion> {
  const { role = 'run', dialect = 'wso2', config, redis } = options;
  if (role !== 'worker' && config === undefined) throw new TypeError(`the role "${role}" needs "config"`);
  if (role !== 'run' && !redis) throw new TypeError(`the role "${role}" needs "redis"`);
  const limits = { ...DEFAULT_LIMITS, ...given(options.limits ?? {}) };
  const log = options.log ?? (await createLogger('text'));
  return Server.start({ ...DEFAULTS, ...given(options), role, dialect, limits, log });
}

/** An option that is undefined must not hide its default. */
function given<T extends object>(options: T): Partial<T> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Partial<T>;
}
