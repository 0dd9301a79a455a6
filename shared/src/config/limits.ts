interface LimitDeclaration {
  readonly flag: string;
  readonly fallback: number;
  readonly description: string;
}

const MIB = 1024 * 1024;

/** The most that one of Node's timers can wait. A longer one would fire at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Every bound on what a request may cost. The command's flags and the errors that name them come from here. */
export const LIMITS = {
  bodyBytes: { flag: 'max-body-bytes', fallback: 64 * MIB, description: 'size of a body, also once decompressed' },
  headerBytes: { flag: 'max-header-bytes', fallback: 64 * 1024, description: "size of a request's headers" },
  depth: { flag: 'max-depth', fallback: 1000, description: 'nesting of XML elements and JSON values' },
  branches: { flag: 'max-branches', fallback: 250_000, description: 'branches of one split' },
  recursion: { flag: 'max-recursion', fallback: 1000, description: 'sequences and templates entered at once' },
  backlog: { flag: 'max-backlog', fallback: 10_000, description: 'requests that wait for a worker, before 503' },
  concurrency: { flag: 'concurrency', fallback: 1024, description: 'requests that one worker runs at once' },
  calls: { flag: 'max-calls', fallback: 2048, description: 'backend calls that one worker has in flight' },
  cacheEntries: { flag: 'max-cache-entries', fallback: 10_000, description: 'responses in a cache with no maxSize' },
  scriptBytes: { flag: 'max-script-bytes', fallback: 256 * MIB, description: "memory of a script's engine" },
  signedBytes: { flag: 'max-signed-bytes', fallback: MIB, description: 'size of a message whose signature is checked' },
  signedParts: { flag: 'max-signed-parts', fallback: 32, description: "parts that a message's signature covers" },
  projectBytes: { flag: 'max-project-bytes', fallback: 128 * MIB, description: "size of a project's files, unpacked" },
  projectFiles: { flag: 'max-project-files', fallback: 50_000, description: "files in a project's folder or archives" },
  receiveMs: { flag: 'receive-timeout-ms', fallback: 60_000, description: 'time for a client to send its request' },
  replyMs: { flag: 'reply-timeout-ms', fallback: 200_000, description: 'time that a client waits, before 504' },
  flowMs: { flag: 'flow-timeout-ms', fallback: 6 * 3_600_000, description: 'time for a whole flow or job' },
  stepMs: { flag: 'step-timeout-ms', fallback: 120_000, description: 'time that one step may block its worker' },
  scriptMs: { flag: 'script-timeout-ms', fallback: 5000, description: 'time for one run of a script' },
  regexMs: { flag: 'regex-timeout-ms', fallback: 1000, description: 'time for one regular-expression match' },
  databaseWaitMs: { flag: 'database-wait-ms', fallback: 30_000, description: 'time to get a database connection' },
  sqlMs: { flag: 'sql-timeout-ms', fallback: 120_000, description: 'time for one SQL statement' },
  classMs: { flag: 'class-timeout-ms', fallback: 120_000, description: 'time for a promise from a class to settle' },
  jobResultMs: { flag: 'job-result-ms', fallback: 24 * 3_600_000, description: "time that a job's result is kept" },
  captureRequests: { flag: 'max-captures', fallback: 100, description: 'requests that --capture keeps' },
  captureBytes: { flag: 'max-capture-bytes', fallback: MIB / 2, description: 'size of one captured request' },
  captureRate: { flag: 'max-capture-rate', fallback: 20, description: 'requests that one worker captures in a second' },
  captureMs: { flag: 'capture-ms', fallback: 3_600_000, description: 'time that a captured request is kept' },
  drainMs: { flag: 'drain-timeout-ms', fallback: 30_000, description: 'time to finish running work on SIGTERM' },
} satisfies Record<string, LimitDeclaration>;

export type LimitName = keyof typeof LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

export const DEFAULT_LIMITS = Object.fromEntries(
  Object.entries(LIMITS).map(([name, { fallback }]) => [name, fallback]),
) as Limits;

/** For an error's text: `the limit of 1000 (--max-depth)`. */
export function theLimit(limits: Limits, name: LimitName): string {
  return `the limit of ${limits[name]} (--${LIMITS[name].flag})`;
}
