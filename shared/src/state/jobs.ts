import type { Flow, Reply } from '../message/index.ts';

export interface Job {
  readonly state: 'queued' | 'running' | 'done' | 'cancelled';
  /** Branches that have ended, and that have been made, in all of the flow's splits so far. */
  readonly done: number;
  readonly total: number;
  /** The flow's response, once `done`. */
  readonly result?: Reply;
}

/** Flows whose client asked for `Prefer: respond-async`. A job's id is its flow's. */
export interface Jobs {
  /** Records a job and returns its id. With a key that an earlier job still has, it returns that job's instead. */
  create(flow: Flow, submissionKey?: string): Promise<string>;
  /** Takes back a job whose request could not be queued. */
  discard(id: string, submissionKey?: string): Promise<void>;
  /** Marks it running. False if it was cancelled, and so must not go on. */
  proceed(id: string): Promise<boolean>;
  get(id: string): Promise<Job | undefined>;
  /** Stops a job that has no result yet, and returns where it then stands. */
  cancel(id: string): Promise<Job | undefined>;
}
