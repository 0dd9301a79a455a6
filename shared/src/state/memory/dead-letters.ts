import { copyMessage, type Message } from '../../message/index.ts';
import type { DeadLetter, DeadLetters, OpenedDeadLetter } from '../dead-letters.ts';

/** A process has only so much memory, so beyond this the oldest go. The log has each one's cause too. */
const KEPT = 10_000;

export class MemoryDeadLetters implements DeadLetters {
  private readonly entries = new Map<string, { readonly letter: DeadLetter; readonly message: Message }>();

  async add(letter: DeadLetter, message: Message): Promise<void> {
    this.entries.set(letter.id, { letter, message: copyMessage(message) });
    const [oldest] = this.entries.keys();
    if (this.entries.size > KEPT && oldest) this.entries.delete(oldest);
  }

  async list(offset: number, count: number): Promise<DeadLetter[]> {
    const letters = [...this.entries.values()].map(({ letter }) => letter);
    return letters.sort((a, b) => b.time - a.time).slice(offset, offset + count);
  }

  async count(): Promise<number> {
    return this.entries.size;
  }

  async get(id: string): Promise<OpenedDeadLetter | undefined> {
    const entry = this.entries.get(id);
    return entry && { ...entry.letter, message: copyMessage(entry.message) };
  }

  async delete(id: string): Promise<boolean> {
    return this.entries.delete(id);
  }
}
