/** What a process says of itself with each heartbeat. */
export interface ProcessReport {
  /** Its host's name and its process id. */
  readonly name: string;
  readonly role: 'run' | 'ingress' | 'worker';
  /** Epoch milliseconds. */
  readonly startedAt: number;
  /** The id of its current configuration. A worker may not have one yet. */
  readonly configuration?: string;
  readonly captures: boolean;
  readonly memoryBytes: number;
  /** The share of its time since the last heartbeat that it was not idle, from 0 to 1. */
  readonly busy: number;
}

export interface Overview {
  /** The name of the process that answers. */
  readonly self: string;
  readonly clustered: boolean;
  readonly processes: readonly ProcessReport[];
  readonly backlog: { readonly requests: number; readonly chunks: number; readonly ageMs: number };
  readonly deadLetters: number;
}

export interface ListedJob {
  readonly id: string;
  /** When it was queued, in epoch milliseconds. */
  readonly time: number;
  readonly state: 'queued' | 'running' | 'done' | 'cancelled';
  readonly done: number;
  readonly total: number;
}

export interface Processor {
  readonly name: string;
  readonly kind: string;
  readonly store: string;
  /** In a declaration, what the configuration says. In a listing, how it stands now. */
  readonly active: boolean;
}

export interface StoresListing {
  readonly stores: readonly { readonly name: string; readonly size: number }[];
  readonly processors: readonly Processor[];
}
