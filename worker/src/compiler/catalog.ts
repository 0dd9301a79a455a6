import { registryKey } from '@ganglion/shared/config';

/** A kind of thing that a configuration defines by name, such as sequences or endpoints. */
export class Kind<T> {
  /** Never set: it ties the type of the things to their kind. */
  declare readonly type?: T;

  constructor(readonly noun: string) {}
}

/** All that a configuration defines by name. */
export class Catalog {
  private readonly kinds = new Map<Kind<unknown>, Map<string, unknown>>();

  /** False if the name is taken. */
  add<T>(kind: Kind<T>, name: string, value: T): boolean {
    const entries = this.kinds.get(kind) ?? new Map<string, unknown>();
    if (entries.has(name)) return false;
    this.kinds.set(kind, entries.set(name, value));
    return true;
  }

  /** By its own name, or else by any spelling of its key in the registry. */
  find<T>(kind: Kind<T>, name: string): T | undefined {
    const entries = this.all(kind);
    return entries.get(name) ?? entries.get(registryKey(name));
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
