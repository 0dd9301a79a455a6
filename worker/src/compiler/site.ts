import type { Definition, Diagnostic, Location } from '@ganglion/shared/config';
import type { Dialect } from '@ganglion/shared/dialect';
import { describeError } from '@ganglion/shared/telemetry';
import { childElements, type XmlAttribute, type XmlElement } from '@ganglion/shared/xml';
import type { Content } from '../content/content.ts';
import type { Action, Block, Step } from '../runtime/step.ts';
import type { Kind } from './catalog.ts';
import type { Compiler } from './compiler.ts';
import { AlreadyReported, ConfigError } from './errors.ts';
import { didYouMean } from './suggest.ts';

/** What `prepare` makes. It is there once compiling has finished, and so by the time any message runs. */
export interface Prepared<T> {
  readonly value: T;
}

/** One element of a configuration while it is being compiled: where it is, and what its builder may ask for. */
export class Site {
  constructor(
    readonly compiler: Compiler,
    readonly definition: Definition,
    readonly element: XmlElement,
    /** The artifact's name, then the index of each element on the way down. */
    readonly address: string,
  ) {}

  get dialect(): Dialect {
    return this.compiler.dialect;
  }

  /** Reads and writes payloads, with this configuration's settings. */
  get content(): Content {
    return this.compiler.content;
  }

  get location(): Location {
    return this.definition.locate(this.element);
  }

  children(): Site[] {
    return childElements(this.element).map(
      (child, index) => new Site(this.compiler, this.definition, child, `${this.address}/${index}`),
    );
  }

  report(
    severity: Diagnostic['severity'],
    code: string,
    text: string,
    at: XmlElement | XmlAttribute = this.element,
  ): void {
    const message = `<${this.element.local}>: ${text}`;
    this.compiler.diagnostics.push({ severity, ...this.definition.locate(at), code, message });
  }

  warn(code: string, text: string): void {
    this.report('warning', code, text);
  }

  /** Reports what `read` throws as a mistake at this element, and then gives undefined. */
  attempt<T>(read: () => T, at?: XmlElement | XmlAttribute): { readonly value: T } | undefined {
    try {
      return { value: read() };
    } catch (error) {
      this.reportError(error, at);
      return undefined;
    }
  }

  /** Defines a name, which must not be taken. */
  define<T>(kind: Kind<T>, name: string, value: T): void {
    if (!this.compiler.catalog.add(kind, name, value)) {
      throw new ConfigError('duplicate-name', `there is already a ${kind.noun} named "${name}"; rename or remove one`);
    }
  }

  /** Refers to a name that may be defined later in the configuration, and reports it if it never is. */
  refer<T>(kind: Kind<T>, name: string, severity: Diagnostic['severity'] = 'warning'): () => T | undefined {
    const { catalog } = this.compiler;
    let target: T | undefined;
    this.compiler.onLinked(() => {
      target = catalog.find(kind, name);
      if (target !== undefined || this.compiler.broken.has(name)) return;
      const hint = didYouMean(name, catalog.all(kind).keys());
      this.report(severity, `missing-${kind.noun.replaceAll(' ', '-')}`, `no ${kind.noun} is named "${name}"${hint}`);
    });
    return () => target;
  }

  /** Runs slow or asynchronous load-time work, such as importing an engine, once every name is defined. */
  prepare<T>(make: () => T | Promise<T>): Prepared<T> {
    const prepared: { value?: T } = {};
    this.compiler.onLinked(async () => {
      try {
        prepared.value = await make();
      } catch (error) {
        this.reportError(error);
      }
    });
    return prepared as Prepared<T>;
  }

  /** A block at this element's address. An element with several blocks tells them apart by `name`. */
  block(steps: readonly Step[], options: Pick<Block, 'onError'> & { readonly name?: string } = {}): Block {
    const address = options.name ? `${this.address}:${options.name}` : this.address;
    const block: Block = { address, steps, onError: options.onError };
    this.compiler.blocks.set(address, block);
    return block;
  }

  /** A step that stands at this element. `build` compiles its expressions and returns its action. */
  step(build: () => Action, isMediator = false): Step {
    const [action, readsOperationScope] = this.compiler.watchOperationReads(build);
    const { address, element, location } = this;
    return { address, element: element.local, location, action, readsOperationScope, isMediator };
  }

  private reportError(error: unknown, at?: XmlElement | XmlAttribute): void {
    if (error instanceof AlreadyReported) return;
    this.report('error', error instanceof ConfigError ? error.code : 'invalid-value', describeError(error), at);
  }
}
