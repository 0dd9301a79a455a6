import type { Location } from '@ganglion/shared/config';
import type { Message } from '@ganglion/shared/message';
import type { Task } from './task.ts';

export type MaybePromise<T> = T | Promise<T>;

/** Nothing further runs for this message, in any enclosing sequence. */
export const STOP = Symbol('stop');

/** Go on to the next step, stop, or run a block and then go on. */
// biome-ignore lint/suspicious/noConfusingVoidType: an action with no return statement means "go on"
export type Outcome = void | undefined | typeof STOP | Block;

/** What a mediator does to a message. It returns a promise only when it really waits, and throws to fault. */
export type Action = (message: Message, task: Task) => MaybePromise<Outcome>;

export interface Step {
  /** Follows from the XML's structure alone, so it is the same in every process and release. */
  readonly address: string;
  readonly element: string;
  readonly location: Location;
  readonly action: Action;
  readonly readsOperationScope: boolean;
  /** It is a mediator that the configuration's author wrote, and not one that a service or another mediator adds. */
  readonly isMediator: boolean;
}

/** Steps that run in order. A message's position names blocks by address. */
export interface Block {
  readonly address: string;
  readonly steps: readonly Step[];
  /** The fault handler that guards the block, looked up on entry. */
  readonly onError?: () => Block | undefined;
}

/** Goes on with a result as soon as there is one, which is at once unless it is a promise. */
export function after<T, U>(result: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return result instanceof Promise ? result.then(next) : next(result);
}

/** Such as `orders.xml:14 <send>`. */
export function describeStep({ location, element }: Step): string {
  return `${location.file}:${location.line} <${element}>`;
}
