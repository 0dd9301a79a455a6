export * from './commands.ts';
export * from './eventually.ts';
export * from './folders.ts';
export * from './servers.ts';
export * from './states.ts';
