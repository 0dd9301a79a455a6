import type { Join } from '../flows.ts';

/** The requests of one turn of an ingress's event loop. Unless they are inline, they have a key of their own. */
export interface RequestParcel {
  readonly kind: 'requests';
  readonly base64?: string;
}

/** One chunk of a split, whose parent and items are in the flow's hash. */
export interface BranchParcel {
  readonly kind: 'branches';
  readonly flowId: string;
  readonly split: string;
  readonly chunk: number;
  /** Just this branch of the chunk. */
  readonly only?: number;
}

export interface TimeoutParcel {
  readonly kind: 'timeout';
  readonly join: Join;
  readonly generation: number;
}

export type ParcelContent = RequestParcel | BranchParcel | TimeoutParcel;

/** A BullMQ job's data. */
export type Parcel = ParcelContent & {
  readonly version: number;
  /** How many workers had died holding it before it was moved to this job. */
  readonly crashes?: number;
};
