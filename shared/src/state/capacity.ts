/** Counts work in flight, and makes a taker wait while there is too much. A batch may overshoot the limit. */
export class Capacity {
  private used = 0;
  private waiters: (() => void)[] = [];

  constructor(private readonly limit: number) {}

  get hasRoom(): boolean {
    return this.used < this.limit;
  }

  get isIdle(): boolean {
    return this.used === 0;
  }

  take(count: number): void {
    this.used += count;
  }

  release(): void {
    this.used--;
    if (this.waiters.length > 0 && this.hasRoom) for (const wake of this.waiters.splice(0)) wake();
  }

  async room(): Promise<void> {
    while (!this.hasRoom) await this.change();
  }

  async idle(): Promise<void> {
    while (!this.isIdle) await this.change();
  }

  private change(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }
}
