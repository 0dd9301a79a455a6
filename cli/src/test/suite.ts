/** What a test file is read into, whichever format it has. */

import type { Definition, Location } from '@ganglion/shared/config';
import type { DialectName } from '@ganglion/shared/dialect';
import type { HeaderList, Message, Reply } from '@ganglion/shared/message';
import type { TransportFailure } from '@ganglion/worker';

/** A mistake in a test file, as opposed to a test that fails. */
export class Mistake extends Error {
  constructor(
    readonly at: Location,
    message: string,
  ) {
    super(message);
  }
}

export interface Content {
  readonly headers: HeaderList;
  readonly body: Buffer;
}

/** What a flow sent to a backend. */
export interface Call extends Content {
  readonly endpoint: string | undefined;
  readonly method: string;
  readonly url: string;
}

export interface Mock {
  /** Only for calls by the endpoint with this name or registry key. */
  readonly endpoint?: string;
  accepts(call: Call): boolean;
  readonly answer: Reply | TransportFailure;
  readonly delayMs?: number;
  /** How many calls it answers. All by default. */
  readonly times?: number;
}

/** What a flow asked of a database. */
export interface Statement {
  /** On one line, with a `?` for each parameter. */
  readonly sql: string;
  readonly parameters: (string | null)[];
}

export interface StatementMock {
  accepts(statement: Statement): boolean;
  /** The first row by its columns' labels, the number of rows changed, or how it fails. */
  readonly answer: ReadonlyMap<string, string | undefined> | number | Error;
}

export interface TestRequest extends Content {
  readonly method: string;
  readonly url: string;
  readonly secure?: boolean;
  /** The inbound endpoint that it comes through. */
  readonly listener?: string;
  /** The proxy that takes it, when the test brings its own in order to call a sequence or a template. */
  readonly caller?: Definition;
}

/** All that came of one request. */
export interface Outcome {
  readonly reply: Reply;
  /** As it was when the client was answered. */
  readonly message: Message | undefined;
  readonly calls: readonly Call[];
  readonly statements: readonly Statement[];
  readonly logs: readonly string[];
}

export interface Check {
  readonly at: Location;
  /** What is checked, such as `header Location`. */
  readonly subject: string;
  /** Evaluated on the outcome's message, to give `value`. */
  readonly expression?: string;
  /** A line for each. None if the check holds. */
  differences(outcome: Outcome, value: string | undefined): string[];
}

export interface Exchange {
  readonly request: TestRequest;
  readonly checks: readonly Check[];
}

export interface FlowTest {
  readonly name: string;
  readonly at: Location;
  /** The first that accepts a call answers it. */
  readonly mocks: readonly Mock[];
  /** `real` lets statements reach the configuration's databases. */
  readonly database?: readonly StatementMock[] | 'real';
  /** Run in order, on the same caches, throttles and stores. */
  readonly exchanges: readonly Exchange[];
  /** Scheduled tasks and message processors run too, and the checks wait for them. */
  readonly background?: boolean;
  readonly timeoutMs?: number;
}

export interface Suite {
  readonly tests: readonly FlowTest[];
  readonly dialect?: DialectName;
  readonly env?: Readonly<Record<string, string>>;
  /** Prefixes for the checks' expressions. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** The only artifacts to deploy. By default, all of the configuration's. */
  readonly artifacts?: readonly Definition[];
  /** Files to put in the registry, by key. */
  readonly resources?: ReadonlyMap<string, Buffer>;
}

export interface Failure {
  readonly at: Location;
  readonly subject: string;
  readonly details: readonly string[];
}

export interface TestResult {
  readonly name: string;
  readonly at: Location;
  /** `broken`: it could not be run as written. */
  readonly verdict: 'passed' | 'failed' | 'broken';
  readonly failures: readonly Failure[];
  readonly logs: readonly string[];
  readonly durationMs: number;
}
