/**
 * A map for what is added and removed with every request. A plain `Map` moves to a new table as entries come and go,
 * and each old table points to the next and to its own values. Once one of them has aged, no quick collection frees
 * any later value. So this keeps its values in boxes, and empties them.
 */
export class InFlight<T> {
  private readonly boxes = new Map<string, { value: T | undefined }>();

  get(key: string): T | undefined {
    return this.boxes.get(key)?.value;
  }

  set(key: string, value: T): void {
    this.boxes.set(key, { value });
  }

  /** Removes a value and gives it. */
  take(key: string): T | undefined {
    const box = this.boxes.get(key);
    if (!box) return undefined;
    const { value } = box;
    box.value = undefined;
    this.boxes.delete(key);
    return value;
  }

  values(): T[] {
    return [...this.boxes.values()].flatMap(({ value }) => (value === undefined ? [] : [value]));
  }

  keys(): string[] {
    return [...this.boxes.keys()];
  }
}
