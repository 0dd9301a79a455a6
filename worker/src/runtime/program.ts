import type { Limits, Project } from '@ganglion/shared/config';
import type { Dialect, DialectName } from '@ganglion/shared/dialect';
import type { Routes } from '@ganglion/shared/routing';
import type { Catalog } from '../compiler/catalog.ts';
import type { Outline } from '../compiler/compiler.ts';
import type { Content } from '../content/content.ts';
import type { Host } from './host.ts';
import type { Block, MaybePromise } from './step.ts';

export type Cleanup = () => MaybePromise<void>;

/** Starts something that a configuration needs, and may return how to stop it. */
export type Hook = (host: Host, program: Program) => MaybePromise<Cleanup | undefined>;

/** A compiled configuration. */
export interface Program {
  /** The content hash and dialect, by which messages name it. */
  readonly id: string;
  readonly project: Project;
  readonly dialectName: DialectName;
  readonly dialect: Dialect;
  readonly limits: Limits;
  readonly routes: Routes;
  readonly catalog: Catalog;
  readonly content: Content;
  readonly outline: Outline;
  readonly blocks: ReadonlyMap<string, Block>;
  /** Some expression that belongs to no one step reads the operation scope, so any step may. */
  readonly alwaysReadsOperationScope: boolean;
  /** Run before its first message in a worker. */
  readonly onStart: readonly Hook[];
  /** Run only while it is a worker's current configuration: tasks and message processors. */
  readonly whileCurrent: readonly Hook[];
}
