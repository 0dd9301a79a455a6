/** What a mediator's action works with. */
export * from './dead-letters.ts';
export * from './digest.ts';
export * from './fault.ts';
export * from './host.ts';
export type { Observer, OnEnd, OnOutcome } from './observer.ts';
export * from './position.ts';
export type * from './program.ts';
export { addToReply } from './reply-headers.ts';
export * from './runner.ts';
export * from './service.ts';
export * from './step.ts';
export type { Task } from './task.ts';
export * from './waiting.ts';
