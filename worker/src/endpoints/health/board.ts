import type { Port } from '@ganglion/shared/state';

/** What is known of an endpoint that has failed since its last reply. */
export interface Ailment {
  /** As Synapse names it: `TIMEOUT` while `retriesBeforeSuspension` lasts. */
  readonly state: 'TIMEOUT' | 'SUSPENDED';
  /** Epoch milliseconds before which it gets no message. */
  readonly until: number;
  /** Failures that have counted against `retriesBeforeSuspension`. */
  readonly marks: number;
  /** The length of its last suspension, or 0. */
  readonly suspendedMs: number;
}

/** The endpoints that are failing, as every worker knows them. Reading never waits. */
export interface HealthBoard {
  /** Resolves once it knows what the other workers do. */
  readonly ready: Promise<void>;
  get(endpoint: string): Ailment | undefined;
  set(endpoint: string, ailment: Ailment | undefined): void;
}

class LocalBoard implements HealthBoard {
  readonly ready: Promise<void> = Promise.resolve();
  private readonly ailments = new Map<string, Ailment>();

  get(endpoint: string): Ailment | undefined {
    return this.ailments.get(endpoint);
  }

  set(endpoint: string, ailment: Ailment | undefined): void {
    if (ailment) this.ailments.set(endpoint, ailment);
    else this.ailments.delete(endpoint);
  }
}

export const HEALTH: Port<HealthBoard> = { memory: () => new LocalBoard(), redis: () => new LocalBoard() };
