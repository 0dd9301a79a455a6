import type { Diagnostic, Limits, Project } from '@ganglion/shared/config';
import type { Dialect } from '@ganglion/shared/dialect';
import { emptyRoutes, type Routes } from '@ganglion/shared/routing';
import { Content } from '../content/content.ts';
import type { Hook } from '../runtime/program.ts';
import type { Block, MaybePromise } from '../runtime/step.ts';
import { Catalog } from './catalog.ts';
import type { Mediator } from './declaration.ts';
import type { Site } from './site.ts';

/** The elements that were read as artifacts and as mediators, whether or not they compiled. */
export interface Outline {
  readonly artifacts: Site[];
  readonly mediators: Site[];
}

/** What builders add to while one configuration compiles. */
export class Compiler {
  readonly diagnostics: Diagnostic[] = [];
  readonly outline: Outline = { artifacts: [], mediators: [] };
  /** The names of artifacts that did not compile. What refers to one has made no mistake of its own. */
  readonly broken = new Set<string>();
  readonly catalog = new Catalog();
  readonly blocks = new Map<string, Block>();
  readonly routes: Routes = emptyRoutes();
  readonly content: Content;
  /** See `Program`. None of them runs for `check`, or in an ingress. */
  readonly onStart: Hook[] = [];
  readonly whileCurrent: Hook[] = [];
  alwaysReadsOperationScope = false;
  private readonly linking: (() => MaybePromise<void>)[] = [];
  private step: { readsOperationScope: boolean } | undefined;

  constructor(
    readonly project: Project,
    readonly dialect: Dialect,
    readonly limits: Limits,
    readonly mediators: ReadonlyMap<string, Mediator>,
    /** Elements that mean nothing, here or upstream, outside their own places. */
    readonly vocabulary: ReadonlySet<string>,
  ) {
    this.content = new Content(project.settings, dialect, limits);
  }

  /** Declares that the step being built reads the operation scope; `anywhere` if another step may do the reading. */
  readsOperationScope(where: 'here' | 'anywhere' = 'here'): void {
    if (where === 'here' && this.step) this.step.readsOperationScope = true;
    else this.alwaysReadsOperationScope = true;
  }

  watchOperationReads<T>(build: () => T): [built: T, reads: boolean] {
    const outer = this.step;
    const step = { readsOperationScope: false };
    this.step = step;
    try {
      return [build(), step.readsOperationScope];
    } finally {
      this.step = outer;
    }
  }

  /** Runs once every definition has been read. */
  onLinked(work: () => MaybePromise<void>): void {
    this.linking.push(work);
  }

  async link(): Promise<void> {
    while (this.linking.length > 0) await Promise.all(this.linking.splice(0).map((work) => work()));
  }
}
