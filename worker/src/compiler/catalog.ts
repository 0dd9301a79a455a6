/** A kind of thing that a configuration defines by name, such as sequences or endpoints. */
export class Kind<T> {
  /** Never set: it ties the type of the things to their kind. */
  declare readonly type?: T;

  constructor(
    readonly noun: string,
    /** Turns the spellings of one name into the same key, as for registry paths. */
    readonly normalize: (name: string) => string = (name) => name,
  ) {}
}

/** All that a configuration defines by name. */
export class Catalog {
  private readonly kinds = new Map<Kind<unknown>, Map<string, unknown>>();

  /** False if the name is taken. */
  add<T>(kind: Kind<T>, name: string, value: T): boolean {
    const entries = this.kinds.get(kind) ?? new Map<string, unknown>();
    const key = kind.normalize(name);
    if (entries.has(key)) return false;
    this.kinds.set(kind, entries.set(key, value));
    return true;
  }

  find<T>(kind: Kind<T>, name: string): T | undefined {
    const entries = this.all(kind);
    return entries.get(name) ?? entries.get(kind.normalize(name));
  }

  /** For a name that the configuration itself gave out, and that therefore must be there. */
  get<T>(kind: Kind<T>, name: string): T {
    const value = this.find(kind, name);
    if (value === undefined) throw new Error(`the configuration has no ${kind.noun} "${name}"`);
    return value;
  }

  all<T>(kind: Kind<T>): ReadonlyMap<string, T> {
    return (this.kinds.get(kind) ?? NOTHING) as ReadonlyMap<string, T>;
  }
}

const NOTHING: ReadonlyMap<string, never> = new Map<string, never>();
