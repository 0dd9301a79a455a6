export * from './compiler/compile.ts';
export { findTraps } from './compiler/traps/index.ts';
export * from './content/show.ts';
export { Host, type WorkerSettings } from './runtime/host.ts';
export type { Program } from './runtime/program.ts';
export { publish } from './runtime/programs.ts';
export { replay } from './runtime/replay.ts';
export { Worker } from './runtime/worker.ts';
export { backendTls } from './transports/http/tls.ts';
