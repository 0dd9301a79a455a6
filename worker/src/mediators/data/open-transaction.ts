import { randomUUID } from 'node:crypto';
import type { Message } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import { type Facility, Fault, type MaybePromise, type Task, Turns } from '../../runtime/index.ts';
import { connect, type Database, type Session } from './connections/database.ts';

/** A message names its transactions, since it cannot hold them. */
const CURRENT = 'transaction:current';
const SUSPENDED = 'transaction:suspended';

/** By id, until the end of the task that began each. */
const TRANSACTIONS: Facility<Map<string, Transaction>> = { open: () => new Map() };

/** One connection for each database that a flow has touched. Its branches take turns on them. */
export class Transaction {
  readonly id = randomUUID();
  /** `failed` is still open, but can only be rolled back. */
  state: 'active' | 'failed' | 'committed' | 'rolled back' = 'active';
  private readonly sessions = new Map<string, Session>();
  private readonly turns = new Turns();

  /** Makes it the message's transaction, to be rolled back if it is still open when the task ends. */
  constructor(
    message: Message,
    private readonly task: Task,
  ) {
    const transactions = task.host.use(TRANSACTIONS).set(this.id, this);
    setCurrent(message, this.id);
    task.onEnd(async () => {
      if (this.isOpen) task.log('warn', message, 'a transaction was left open, so it is rolled back');
      await this.rollBack();
      transactions.delete(this.id);
    });
  }

  get isOpen(): boolean {
    return this.state === 'active' || this.state === 'failed';
  }

  run<T>(database: Database, work: (session: Session) => Promise<T>): MaybePromise<T> {
    return this.turns.take(async () => {
      this.assertActive();
      try {
        return await work(this.sessions.get(database.account) ?? (await this.enlist(database)));
      } catch (error) {
        // PostgreSQL would ignore what follows, and MySQL, after a deadlock, would commit it piece by piece.
        this.state = 'failed';
        throw error;
      }
    });
  }

  /** Commits the databases in the order in which they joined. The first that fails rolls the rest back. */
  commit(): MaybePromise<void> {
    return this.turns.take(async () => {
      const committed: string[] = [];
      try {
        this.assertActive();
        for (const [account, session] of this.sessions) {
          await session.run('COMMIT');
          session.end('release');
          this.sessions.delete(account);
          committed.push(session.database.label);
        }
        this.state = 'committed';
      } catch (error) {
        await this.abandon();
        const kept = committed.length > 0 ? `; already committed: ${committed.join(', ')}` : '';
        throw new Fault('Unable to commit transaction', { detail: describeError(error) + kept });
      }
    });
  }

  rollBack(): MaybePromise<void> {
    return this.turns.take(() => this.abandon());
  }

  private async abandon(): Promise<void> {
    if (this.isOpen) this.state = 'rolled back';
    await Promise.all([...this.sessions.values()].map((session) => session.rollBack()));
    this.sessions.clear();
  }

  private async enlist(database: Database): Promise<Session> {
    const session = await connect(database, this.task.host);
    this.sessions.set(database.account, session);
    await session.run('BEGIN');
    return session;
  }

  private assertActive(): void {
    if (this.task.delivery.lost) throw new Error('another worker has taken the flow over');
    if (this.state === 'failed')
      throw new Error('a statement of the transaction failed, so it can only be rolled back');
    if (this.state !== 'active') throw new Error(`the transaction was already ${this.state}`);
  }
}

/** `gone` if the message has outlived its transaction, or has come to another worker without it. */
export function transactionOf({ notes }: Message, { host }: Task): Transaction | 'gone' | undefined {
  const id = notes.get(CURRENT);
  return typeof id === 'string' ? (host.use(TRANSACTIONS).get(id) ?? 'gone') : undefined;
}

export function setCurrent(message: Message, id: string | undefined): void {
  if (id === undefined) message.notes.delete(CURRENT);
  else message.notes.set(CURRENT, id);
  message.pinned = id !== undefined || message.notes.has(SUSPENDED);
}

export function suspend(message: Message, { id }: Transaction): void {
  message.notes.set(SUSPENDED, [id, ...suspendedIds(message)].join(' '));
  setCurrent(message, undefined);
}

/** Takes up the transaction that was suspended last. False if there is none. */
export function resume(message: Message): boolean {
  const [id, ...others] = suspendedIds(message);
  if (id === undefined) return false;
  if (others.length > 0) message.notes.set(SUSPENDED, others.join(' '));
  else message.notes.delete(SUSPENDED);
  setCurrent(message, id);
  return true;
}

/** The notes for a copy that begins a flow of its own, outside the message's transactions. */
export function notesWithoutTransactions({ notes }: Message): Message['notes'] {
  return new Map([...notes].filter(([name]) => name !== CURRENT && name !== SUSPENDED));
}

function suspendedIds({ notes }: Message): string[] {
  const ids = notes.get(SUSPENDED);
  return typeof ids === 'string' ? ids.split(' ') : [];
}
