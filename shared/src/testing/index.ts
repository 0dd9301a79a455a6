export * from './servers.ts';
export * from './states.ts';
