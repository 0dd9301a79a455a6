import { copyMessage, type Message, OperationScope } from '../../../message/index.ts';
import type { Processor, Stored, Stores, StoresListing } from './index.ts';

export class MemoryStores implements Stores {
  private readonly stores = new Map<string, Map<string, Stored>>();
  /** Only for processors that are not as their configuration says. */
  private readonly switched = new Map<string, boolean>();

  async add(store: string, id: string, message: Message): Promise<void> {
    const messages = this.stores.get(store) ?? new Map<string, Stored>();
    if (!messages.has(id)) this.stores.set(store, messages.set(id, { id, time: Date.now(), message }));
  }

  async peek(store: string, count: number): Promise<Stored[]> {
    const oldest: Stored[] = [];
    for (const { id, time, message } of this.stores.get(store)?.values() ?? []) {
      const operation = new OperationScope(new Map(message.operation.values));
      if (oldest.push({ id, time, message: { ...copyMessage(message), operation } }) === count) break;
    }
    return oldest;
  }

  async remove(store: string, id: string): Promise<void> {
    this.stores.get(store)?.delete(id);
  }

  async isActive({ name, active }: Processor): Promise<boolean> {
    return this.switched.get(name) ?? active;
  }

  async setActive(processor: Processor, active: boolean): Promise<void> {
    if (active === processor.active) this.switched.delete(processor.name);
    else this.switched.set(processor.name, active);
  }

  async list(stores: readonly string[], processors: readonly Processor[]): Promise<StoresListing> {
    const filled = [...this.stores].flatMap(([name, { size }]) => (size > 0 ? name : []));
    return {
      stores: [...new Set([...stores, ...filled])].map((name) => ({ name, size: this.stores.get(name)?.size ?? 0 })),
      processors: processors.map((each) => ({ ...each, active: this.switched.get(each.name) ?? each.active })),
    };
  }
}
