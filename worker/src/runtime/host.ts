import type { ConnectionOptions } from 'node:tls';
import type { Limits } from '@ganglion/shared/config';
import type { State } from '@ganglion/shared/state';
import type { Logger, Tracer } from '@ganglion/shared/telemetry';
import type { Observer } from './observer.ts';

/** What the operator chose for this process, as opposed to what the configuration says. */
export interface WorkerSettings {
  readonly limits: Limits;
  /** Hosts to which `<send/>` may follow an address that the client named. */
  readonly forwardHosts: readonly string[];
  /** Whether work that a dead worker had begun is repeated or answered with 502. */
  readonly onCrash: 'repeat' | 'fail';
  readonly tracer?: Tracer;
  /** How backends are verified, if not by the public authorities alone. */
  readonly backendTls?: ConnectionOptions;
}

/** Something that a process has one of, such as its pool of backend connections. */
export interface Facility<T> {
  open(host: Host): T;
  close?(instance: T): Promise<void>;
}

/** The process, as steps see it. */
export class Host {
  /** Told of every task and step. While there is none, nothing is spent on them. */
  readonly observers: Observer[] = [];
  private readonly facilities = new Map<Facility<unknown>, unknown>();

  constructor(
    readonly state: State,
    readonly log: Logger,
    readonly settings: WorkerSettings,
  ) {}

  /** The facility's instance, opened on first use. */
  use<T>(facility: Facility<T>): T {
    if (!this.facilities.has(facility)) this.facilities.set(facility, facility.open(this));
    return this.facilities.get(facility) as T;
  }

  /** Stands something else in for a facility, as flow tests do for backends. */
  substitute<T>(facility: Facility<T>, instance: T): void {
    this.facilities.set(facility, instance);
  }

  async close(): Promise<void> {
    await Promise.all([...this.facilities].map(([facility, instance]) => facility.close?.(instance)));
  }
}
