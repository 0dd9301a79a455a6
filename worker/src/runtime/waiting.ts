import type { MaybePromise } from './step.ts';

/** Settles as `work` does, or rejects with what `late` gives once the time is up. The work itself goes on. */
export function withinTime<T>(ms: number, work: Promise<T>, late: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(late()), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Runs work one piece at a time, in the order of asking, and at once when nothing else is running. */
export class Turns {
  private last: Promise<unknown> | undefined;

  take<T>(work: () => MaybePromise<T>): MaybePromise<T> {
    const result = this.last ? this.last.then(work) : work();
    if (result instanceof Promise) {
      const finish = (): void => {
        if (this.last === finished) this.last = undefined;
      };
      const finished = result.then(finish, finish);
      this.last = finished;
    }
    return result;
  }
}
