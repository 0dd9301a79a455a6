export { ARTIFACTS } from './artifacts/index.ts';
export * from './artifacts/stores/operations.ts';
export * from './capture/index.ts';
export { showMessage } from './capture/show.ts';
export * from './compiler/compile.ts';
export type { Artifact, Example, Fields, Mediator as MediatorDeclaration } from './compiler/declaration.ts';
export { didYouMean } from './compiler/suggest.ts';
export { findTraps } from './compiler/traps/index.ts';
export { HEALTH } from './endpoints/health/board.ts';
export { compileExpression, type Expression, valueText } from './expressions/index.ts';
export type * from './mediators/code/api.ts';
export { POOL_OPENER, type PoolOpener } from './mediators/data/connections/database.ts';
export { MEDIATORS } from './mediators/index.ts';
export { workerMetrics } from './observation/index.ts';
export { Host, type WorkerSettings } from './runtime/host.ts';
export type { Observer, OnEnd, Step } from './runtime/index.ts';
export type { Program } from './runtime/program.ts';
export { publish } from './runtime/programs.ts';
export { replay } from './runtime/replay.ts';
export { Worker } from './runtime/worker.ts';
export { backendTls } from './transports/http/tls.ts';
export {
  type BackendRequest,
  HTTP_CLIENT,
  type HttpClient,
  TransportError,
  type TransportFailure,
} from './transports/index.ts';
