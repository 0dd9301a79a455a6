import { setTimeout as sleep } from 'node:timers/promises';
import { type Message, visit } from '@ganglion/shared/message';
import { GATHERINGS, type Gathered, type Item } from '@ganglion/shared/state';
import { digest, type Outcome, type Task } from '../../runtime/index.ts';

/** How often the request that opened a group looks whether another has completed it. */
const LOOK_MS = 250;

interface Correlated {
  readonly message: Message;
  readonly part: Item;
  readonly expected: number;
  readonly timeoutMs: number;
}

/**
 * Joins messages of different requests. The request that completes a group carries it on as its own. The one that
 * opened it stays in hand until then, and is its timer: if its worker dies, its repeat takes up the wait.
 */
export async function correlate(
  task: Task,
  step: string,
  { message, part, expected, timeoutMs }: Correlated,
  complete: (base: Message, parts: readonly Item[], heir?: Message) => Promise<Outcome>,
  otherwise: Outcome,
): Promise<Outcome> {
  const gatherings = task.host.state.use(GATHERINGS);
  const name = digest(`${task.program.id}${step}`);
  const id = digest(`${task.flow.id}${visit(message, step)}`);
  const { flow, operation, lineage, service } = message;
  // The result goes to this flow's client, so it is protected as this one's service and request ask.
  const ofClient = [...message.notes].filter(([note]) => note.startsWith('client:'));
  const carryOn = ({ base, parts }: Gathered, heir?: Message): Promise<Outcome> =>
    complete(
      {
        ...base,
        flow,
        operation,
        lineage,
        service,
        notes: new Map([...base.notes, ...ofClient]),
        path: id,
        visits: {},
      },
      parts,
      heir,
    );

  async function awaitTimeout(dueAt: number): Promise<void> {
    while (Date.now() < dueAt && !task.delivery.lost && (await gatherings.isOpen(name, id)))
      await sleep(Math.min(LOOK_MS, dueAt - Date.now()));
    const gathered = task.delivery.lost ? undefined : await gatherings.close(name, id);
    if (gathered) await carryOn(gathered);
  }

  const { gathered, openedAt } = await gatherings.add(name, id, message, part, expected);
  if (gathered) return carryOn(gathered, message);
  if (openedAt !== undefined && timeoutMs > 0) task.fork(awaitTimeout(openedAt + timeoutMs));
  return otherwise;
}
