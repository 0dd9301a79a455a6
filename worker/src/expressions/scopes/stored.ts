import type { Port, RedisContext } from '@ganglion/shared/state';
import type { MaybePromise } from '../../runtime/step.ts';

export type StoredScope = 'registry' | 'system';

export interface Change {
  readonly name: string;
  readonly version: number;
  readonly value: string;
}

/** What flows have written to the scopes that outlive a request. */
export interface StoredProperties {
  write(scope: StoredScope, name: string, value: string): MaybePromise<void>;
  /** Oldest first. Version 0 comes before all. */
  changesSince(scope: StoredScope, version: number): MaybePromise<readonly Change[]>;
}

/** How long a scope is kept after it was last read or written. */
const LIFETIME_MS = 90 * 24 * 3_600_000;

function inMemory(): StoredProperties {
  const scopes = { registry: new Map<string, Change>(), system: new Map<string, Change>() };
  const latest = { registry: 0, system: 0 };
  return {
    write(scope, name, value) {
      scopes[scope].delete(name);
      scopes[scope].set(name, { name, value, version: ++latest[scope] });
    },
    changesSince: (scope, since) =>
      since === latest[scope] ? [] : [...scopes[scope].values()].filter(({ version }) => version > since),
  };
}

function inRedis(context: RedisContext): StoredProperties {
  const keysOf = (scope: StoredScope): string[] =>
    ['values', 'versions'].map((part) => context.key('stored', `${scope}:${part}`));
  return {
    async write(scope, name, value) {
      await context.run('write-stored', keysOf(scope), [name, value, LIFETIME_MS]);
    },
    async changesSince(scope, since) {
      const rows = (await context.run('read-stored', keysOf(scope), [since, LIFETIME_MS])) as Buffer[][];
      return rows.map(([name, version, value]) => ({ name: `${name}`, version: Number(version), value: `${value}` }));
    },
  };
}

export const STORED_PROPERTIES: Port<StoredProperties> = { memory: inMemory, redis: inRedis };
