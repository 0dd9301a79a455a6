import { adaptersBy, type State } from '../state.ts';
import { RedisBroker } from './broker.ts';
import { RedisConfigurations } from './configurations.ts';
import { Connection, type ConnectionOptions } from './connection.ts';
import { RedisDeadLetters } from './dead-letters.ts';
import { RedisFlows } from './flows.ts';
import { RedisJobs } from './jobs.ts';
import { Shards } from './shards.ts';
import { RedisSplits } from './splits.ts';

export interface RedisOptions extends ConnectionOptions {
  /** By default the deployment's present number, or for a new one the number of Redis masters. */
  readonly shards?: number;
}

export async function openRedisState(options: RedisOptions): Promise<State> {
  const connection = await Connection.open(options);
  const shards = await Shards.open(connection, options.shards).catch(async (error: unknown) => {
    await connection.close();
    throw error;
  });
  const splits = new RedisSplits(connection, shards);
  const jobs = new RedisJobs(connection, shards);
  return {
    broker: new RedisBroker(connection, shards, splits, jobs),
    flows: new RedisFlows(connection, shards, splits),
    jobs,
    deadLetters: new RedisDeadLetters(connection),
    configurations: new RedisConfigurations(connection),
    use: adaptersBy((port) => port.redis(connection)),
    outage: () => connection.outage,
    close: () => connection.close(),
  };
}
