import type { Scope, Value } from './value.ts';

/** A write to the operation scope. No value means that the property was removed. */
export type OperationWrite = readonly [name: string, value: Value | undefined];

/**
 * The one scope that a request's branches share. Until the first split it simply travels with the message.
 * From then on this is a view of the copy in the state port: the runner fetches before a step that reads
 * it and stores after a step that wrote, so that reading and writing stay synchronous.
 */
export class OperationScope {
  private unsaved: OperationWrite[] = [];

  constructor(
    public values: Scope = new Map(),
    public distributed: boolean = false,
  ) {}

  get(name: string): Value | undefined {
    return this.values.get(name);
  }

  set(name: string, value: Value): void {
    this.values.set(name, value);
    if (this.distributed) this.unsaved.push([name, value]);
  }

  delete(name: string): void {
    this.values.delete(name);
    if (this.distributed) this.unsaved.push([name, undefined]);
  }

  get hasUnsavedWrites(): boolean {
    return this.unsaved.length > 0;
  }

  takeUnsavedWrites(): OperationWrite[] {
    return this.unsaved.splice(0);
  }
}
