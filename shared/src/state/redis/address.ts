import { readFileSync } from 'node:fs';
import { Cluster, Redis, type RedisOptions } from 'ioredis';
import type { RedisClient } from './context.ts';

const URL_FORM = /^(rediss?)(?:\+(sentinel|cluster))?:\/\/(?:(?:([^:/]*):)?(.*)@)?([^/?@]*)(?:\/([^?]*))?(?:\?(.*))?$/;
const RETRY_MS = 200;

/** Where Redis is, as plain data, so that a thread can connect there too. */
export interface RedisAddress {
  readonly topology: 'single' | 'sentinel' | 'cluster';
  readonly nodes: readonly { readonly host: string; readonly port: number }[];
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly sentinelPassword: string | undefined;
  readonly master: string | undefined;
  readonly database: number;
  readonly tls: { readonly ca?: string; readonly cert?: string; readonly key?: string } | undefined;
}

/** Reads `redis[s][+sentinel|+cluster]://[user:password@]host:port[,host:port][/master][/database][?options]`. */
export function parseRedisUrl(url: string): RedisAddress {
  const [, scheme, kind, username, password, hosts = '', path = '', query] = URL_FORM.exec(url) ?? [];
  if (!scheme)
    throw new Error('--redis must look like redis://host:6379, rediss://…, redis+sentinel://… or redis+cluster://…');
  const topology = kind === 'sentinel' || kind === 'cluster' ? kind : 'single';
  const segments = path.split('/').filter(Boolean);
  const master = topology === 'sentinel' ? segments.shift() : undefined;
  if (topology === 'sentinel' && !master)
    throw new Error('a Sentinel URL ends with the name of its master, as in /mymaster');
  const options = new URLSearchParams(query);
  const file = (name: string): string | undefined => {
    const named = options.get(name);
    return named ? readFileSync(named, 'utf8') : undefined;
  };
  return {
    topology,
    nodes: hosts.split(',').map((node) => {
      const [, host, port] = /^\[?(.*?)\]?(?::(\d+))?$/.exec(node) ?? [];
      return { host: host || '127.0.0.1', port: Number(port ?? (master ? 26379 : 6379)) };
    }),
    username: username ? decodeURIComponent(username) : undefined,
    password: password ? decodeURIComponent(password) : undefined,
    sentinelPassword: options.get('sentinelPassword') ?? undefined,
    master,
    database: Number(segments[0] ?? 0),
    tls: scheme === 'rediss' ? { ca: file('ca'), cert: file('cert'), key: file('key') } : undefined,
  };
}

/** Without the credentials. */
export function describeAddress({ nodes }: RedisAddress): string {
  return nodes.map(({ host, port }) => `${host}:${port}`).join(',');
}

/** A client that reconnects for ever, and holds its commands meanwhile. */
export function connect({
  topology,
  nodes,
  username,
  password,
  sentinelPassword,
  master,
  database,
  tls,
}: RedisAddress): RedisClient {
  const retry = (): number => RETRY_MS;
  const common = { username, password, tls, maxRetriesPerRequest: null } satisfies RedisOptions;
  if (topology === 'cluster') {
    return new Cluster([...nodes], { redisOptions: common, clusterRetryStrategy: retry, maxRedirections: 1000 });
  }
  const single = {
    ...common,
    db: database,
    retryStrategy: retry,
    // A master that was demoted keeps its connections open.
    reconnectOnError: (error: Error): 2 | false => error.message.includes('READONLY') && 2,
  } satisfies RedisOptions;
  if (topology === 'single') return new Redis({ ...single, ...nodes[0] });
  return new Redis({
    ...single,
    sentinels: [...nodes],
    name: master,
    sentinelPassword,
    sentinelRetryStrategy: retry,
    failoverDetector: true,
    enableTLSForSentinelMode: tls !== undefined,
    sentinelTLS: tls,
  });
}
