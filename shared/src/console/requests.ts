export type Entries = readonly (readonly [name: string, value: string])[];

export interface Payload {
  readonly text: string;
  /** `start` if there is more than `text`, and `none` if it is not text. */
  readonly extent: 'whole' | 'start' | 'none';
}

/** A message at one moment, as places in its task's `payloads` and `tables`. What did not change is kept once. */
export interface Snapshot {
  readonly payload: number;
  readonly headers: number;
  readonly properties: number;
  readonly variables: number;
  readonly axis2: number;
}

/** Times are in epoch milliseconds. */
export interface CapturedStep {
  readonly element: string;
  readonly detail: string;
  /** File and line. */
  readonly place: string;
  readonly start: number;
  end: number;
  fault?: string;
  /** Absent once the request's capture is full. */
  readonly before?: Snapshot;
  after?: Snapshot;
}

export interface Answer {
  readonly status: number;
  readonly headers: Entries;
  readonly payload: Payload;
}

/** One worker's share of a request. */
export interface CapturedTask {
  readonly id: string;
  /** The task, and the step of it, that set this one off. */
  readonly parent?: { readonly task: string; readonly step: number };
  readonly title: string;
  readonly worker: string;
  readonly start: number;
  readonly end: number;
  readonly steps: readonly CapturedStep[];
  readonly payloads: readonly Payload[];
  readonly tables: readonly Entries[];
  readonly answer?: Answer;
}

export interface RequestHead {
  readonly id: string;
  readonly start: number;
  /** Its method and path, or what else began it. */
  readonly title: string;
  /** Such as `api:Orders`. */
  readonly service: string;
}

/** What a request's tasks add up to. */
export interface RequestOutcome {
  /** Of its first answer. */
  readonly status?: number;
  /** When its latest task ended. */
  readonly end?: number;
  readonly faults: number;
  /** Steps that ran but were not kept. */
  readonly omitted: number;
}

export type RequestSummary = RequestHead & RequestOutcome;

export interface CapturedRequest extends RequestSummary {
  readonly tasks: readonly CapturedTask[];
}

/** What the console's form sends. */
export interface Submission {
  readonly method: string;
  readonly path: string;
  readonly headers: Entries;
  readonly body: string;
  readonly secure: boolean;
  readonly listener?: string;
}

export interface Submitted extends Answer {
  /** Absent if the router answered, and so no flow began. */
  readonly requestId?: string;
  readonly durationMs: number;
}

/** A message as an operator sees it. */
export interface ShownMessage {
  readonly id: string;
  readonly to: string | undefined;
  readonly headers: Entries;
  readonly properties: Readonly<Record<string, string>>;
  readonly axis2: Readonly<Record<string, string>>;
  readonly variables: Readonly<Record<string, string>>;
  readonly body: string;
  readonly bodyEncoding: 'text' | 'base64';
}
