/** HTTP headers in their order and letter case, found without regard to case. A name may repeat. */
export class HeaderList {
  /** @param flat Names and values in turn, as Node's `rawHeaders` has them. */
  constructor(readonly flat: string[] = []) {}

  static of(headers: Readonly<Record<string, string>>): HeaderList {
    return new HeaderList(Object.entries(headers).flat());
  }

  /** The first value. */
  get(name: string): string | undefined {
    const index = this.indexOf(name, 0);
    return index < 0 ? undefined : this.flat[index + 1];
  }

  all(name: string): string[] {
    const wanted = name.toLowerCase();
    return [...this].flatMap(([candidate, value]) => (candidate.toLowerCase() === wanted ? value : []));
  }

  has(name: string): boolean {
    return this.indexOf(name, 0) >= 0;
  }

  set(name: string, value: string): void {
    this.delete(name);
    this.append(name, value);
  }

  append(name: string, value: string): void {
    this.flat.push(name, value);
  }

  delete(name: string): void {
    for (let index = this.indexOf(name, 0); index >= 0; index = this.indexOf(name, index)) this.flat.splice(index, 2);
  }

  copy(): HeaderList {
    return new HeaderList(this.flat.slice());
  }

  *[Symbol.iterator](): IterableIterator<[name: string, value: string]> {
    for (let index = 0; index < this.flat.length; index += 2) {
      yield [this.flat[index] ?? '', this.flat[index + 1] ?? ''];
    }
  }

  private indexOf(name: string, from: number): number {
    for (let index = from; index < this.flat.length; index += 2) {
      const candidate = this.flat[index];
      if (candidate?.length !== name.length) continue;
      if (candidate === name || candidate.toLowerCase() === name.toLowerCase()) return index;
    }
    return -1;
  }
}
