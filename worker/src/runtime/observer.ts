import type { Message, Reply } from '@ganglion/shared/message';
import { Fault } from './fault.ts';
import type { MaybePromise, Outcome, Step } from './step.ts';
import type { Task } from './task.ts';

/** Called once, when what was observed is over, with its fault if it had one. */
export type OnEnd = (fault?: Fault) => void;

/** Hears how a sending ended: with the reply, a fault, or nothing when it went on to a list of recipients. */
export type OnOutcome = (outcome: Message | Fault | undefined) => void;

/** Watches flows run, as tracing and the console do. It neither waits nor throws. */
export interface Observer {
  /** A task takes up its first message. It ends when its last message, and every wait, is over. */
  onTask?(task: Task, message: Message): OnEnd | undefined;
  /**
   * A step is about to run. It ends when its action does: before the block that it chose runs,
   * and before the reply to what it sent without waiting.
   */
  onStep?(step: Step, message: Message, task: Task): OnEnd | undefined;
  /** A step has sent a message without waiting. What is returned hears of the reply or the fault before any step does. */
  onSend?(step: Step, message: Message, task: Task): OnOutcome | undefined;
  /** A task answers its flow's client. */
  onReply?(task: Task, reply: Reply): void;
}

/** Tells each observer of a beginning, and gives the way to tell them all, last first, of the end. */
export function tell(observers: readonly Observer[], begin: (observer: Observer) => OnEnd | undefined): OnEnd {
  const endings = observers.map(begin).reverse();
  return (fault) => {
    for (const ending of endings) ending?.(fault);
  };
}

/** Runs a step's action and then `end`, at once unless the action waits. */
export function observed(act: () => MaybePromise<Outcome>, end: OnEnd): MaybePromise<Outcome> {
  const succeed = (outcome: Outcome): Outcome => {
    end();
    return outcome;
  };
  const fail = (error: unknown): never => {
    end(Fault.from(error));
    throw error;
  };
  let outcome: MaybePromise<Outcome>;
  try {
    outcome = act();
  } catch (error) {
    return fail(error);
  }
  return outcome instanceof Promise ? outcome.then(succeed, fail) : succeed(outcome);
}
