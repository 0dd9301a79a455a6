import { Kind, type Site } from '../../compiler/index.ts';
import { after, type Block, type MaybePromise, type Step } from '../../runtime/step.ts';
import type { Task } from '../../runtime/task.ts';
import { STORED_PROPERTIES, type StoredScope } from './stored.ts';

const COPIES = new Kind<LocalCopy>('stored scope');

/**
 * What flows write to the registry and system scopes lives behind the state port, where every worker finds it.
 * Expressions never wait, so they read this copy, which catches up just before a step that reads it.
 * A configuration that writes no such property never asks the port.
 */
export class LocalCopy {
  private readonly values = new Map<string, string>();
  private version = 0;
  /** The addresses of the elements whose expressions read the scope. */
  private readonly readers = new Set<string>();
  private isWritten = false;

  private constructor(private readonly scope: StoredScope) {}

  /** A configuration has one for each scope. */
  static of(scope: StoredScope, { compiler: { catalog } }: Site): LocalCopy {
    catalog.add(COPIES, scope, new LocalCopy(scope));
    return catalog.get(COPIES, scope);
  }

  readerAt(site: Site): (name: string) => string | undefined {
    this.readers.add(site.address);
    return (name) => this.values.get(name);
  }

  writerAt({ compiler }: Site): (name: string, value: string, task: Task) => MaybePromise<void> {
    if (!this.isWritten) compiler.onLinked(() => this.catchUpBeforeReads(compiler.blocks));
    this.isWritten = true;
    return (name, value, { host }) => host.state.use(STORED_PROPERTIES).write(this.scope, name, value);
  }

  private catchUpBeforeReads(blocks: Map<string, Block>): void {
    const steps = new Set([...blocks.values()].flatMap((block) => block.steps.map(({ address }) => address)));
    const reading = new Set([...this.readers].map((address) => nearestAmong(steps, address)));
    // An expression outside any step, as in a named endpoint, may be evaluated by every step.
    const reads = (step: Step): boolean => reading.has(step.address) || reading.has(undefined);
    for (const [address, block] of blocks) {
      blocks.set(address, { ...block, steps: block.steps.map((step) => (reads(step) ? this.caughtUp(step) : step)) });
    }
  }

  private caughtUp(step: Step): Step {
    return {
      ...step,
      action: (message, task) =>
        after(task.host.state.use(STORED_PROPERTIES).changesSince(this.scope, this.version), (changes) => {
          for (const { name, value, version } of changes) {
            this.values.set(name, value);
            this.version = version;
          }
          return step.action(message, task);
        }),
    };
  }
}

/** The address itself or that of the nearest element around it. */
function nearestAmong(addresses: ReadonlySet<string>, address: string): string | undefined {
  if (addresses.has(address)) return address;
  const end = address.lastIndexOf('/');
  return end < 0 ? undefined : nearestAmong(addresses, address.slice(0, end));
}
