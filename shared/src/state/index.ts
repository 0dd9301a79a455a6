export * from './broker.ts';
export * from './capacity.ts';
export * from './dead-letters.ts';
export * from './flows.ts';
export * from './jobs.ts';
export * from './memory/state.ts';
export * from './redis/index.ts';
export type { Configurations, Port, State } from './state.ts';
export * from './switchboard.ts';
