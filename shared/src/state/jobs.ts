import type { ListedJob } from '../console/index.ts';
import type { Flow, Reply } from '../message/index.ts';

export interface Job {
  readonly state: 'queued' | 'running' | 'done' | 'cancelled';
  /** Branches that have ended, and that have been made, in all of the flow's splits so far. */
  readonly done: number;
  readonly total: number;
  /** The flow's response, once `done`. */
  readonly result?: Reply;
}

/** How many of the latest jobs can be listed. */
export const LISTED_JOBS = 100;

/** Flows whose client asked for `Prefer: respond-async`. A job's id is its flow's. */
export interface Jobs {
  /** Records a job, has it queued and returns its id. With a key that an earlier job has, it just returns that id. */
  create(flow: Flow, submissionKey: string | undefined, enqueue: () => Promise<void>): Promise<string>;
  /** Marks it running. False if it was cancelled, and so must not go on. */
  proceed(id: string): Promise<boolean>;
  get(id: string): Promise<Job | undefined>;
  /** Those of the latest jobs that have not expired, newest first. */
  list(): Promise<ListedJob[]>;
  /** Stops a job that has no result yet, and returns where it then stands. */
  cancel(id: string): Promise<Job | undefined>;
}
