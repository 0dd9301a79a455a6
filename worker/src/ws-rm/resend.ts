import { Fault, type Task } from '../runtime/index.ts';
import { TransportError } from '../transports/index.ts';
import { intervalAfter, type Policy } from './policy.ts';

/** A failure that another attempt may mend. */
export function unacknowledged(cause: string): TransportError {
  return new TransportError('unacknowledged', 'waiting', cause);
}

/** What is left when all attempts have failed. A destination that is down keeps its usual error. */
function exhausted(latest: TransportError, attempts: number): TransportError {
  if (latest.phase === 'connecting') return latest;
  return unacknowledged(`${attempts} attempts failed, the last because ${latest.message}`);
}

/**
 * Makes attempts at the policy's intervals until one succeeds, or fails with anything but a `TransportError`.
 * An attempt does not wait for the one before it, whose request may have vanished without closing its connection.
 */
export function resending<T>(policy: Policy, task: Task, attempt: () => Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  return new Promise<T>((resolve, reject) => {
    let [begun, failed] = [0, 0];
    const begin = (): void => {
      if (task.delivery.lost) return void reject(new Fault('another worker has taken the message over'));
      const waitMs = intervalAfter(begun++, policy);
      const isLast = begun > policy.resends || Date.now() + waitMs > task.flow.deadline;
      timer = isLast ? undefined : setTimeout(begin, waitMs);
      attempt().then(resolve, (error: unknown) => {
        if (!(error instanceof TransportError)) reject(error);
        else if (++failed === begun && !timer) reject(exhausted(error, begun));
      });
    };
    begin();
  }).finally(() => clearTimeout(timer));
}
