import { serializeXml } from '@ganglion/shared/xml';
import {
  ConfigError,
  element,
  integer,
  optionalChild,
  type Site,
  type Values,
  type ValueType,
  valueElement,
} from '../../compiler/index.ts';
import { digest, type Host } from '../../runtime/index.ts';
import { ERROR_CODES } from '../fault.ts';
import { type Ailment, HEALTH } from './board.ts';

const DEFAULT_SUSPENSION_MS = 30_000;
const DEFAULT_MARKING_CODES: readonly number[] = [ERROR_CODES.timeout, ERROR_CODES.closed];

/** An empty list is as good as none. */
const codeList: ValueType<readonly number[] | undefined> = {
  name: 'error codes, comma-separated',
  parse: (text, site) => text.match(/[^\s,]+/g)?.map((code) => integer.parse(code, site)),
};

const factor: ValueType<number> = {
  name: 'number',
  parse(text) {
    if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(text)) throw new ConfigError('invalid-value', `"${text}" is not a number`);
    return Number(text);
  },
};

export const errorCodes = valueElement(codeList);
const count = valueElement(integer);

export const suspensionFields = {
  markForSuspension: optionalChild(
    element({
      errorCodes: optionalChild(errorCodes, 'The failures that are counted. 101504 and 101505 by default.'),
      retriesBeforeSuspension: optionalChild(count, 'How many are tolerated in a row. 0 by default.'),
      retryDelay: optionalChild(count, 'Milliseconds for which the endpoint rests after each. 0 by default.'),
    }),
    'Failures that suspend the endpoint only when they repeat.',
  ),
  suspendOnFailure: optionalChild(
    element({
      errorCodes: optionalChild(errorCodes, 'The failures that suspend it at once. All by default, none with -1.'),
      initialDuration: optionalChild(count, 'Milliseconds of the first suspension. 30000 by default.'),
      progressionFactor: optionalChild(valueElement(factor), 'Multiplies each further suspension. 1 by default.'),
      maximumDuration: optionalChild(count, 'Milliseconds that no suspension exceeds.'),
    }),
    'When and for how long the endpoint gets no messages.',
  ),
  suspendDurationOnFailure: optionalChild(count, 'The older form of `initialDuration`, in seconds.'),
};

/** Keeps messages from an endpoint that has failed, on every worker. */
export class Suspension {
  /** An edited endpoint starts out healthy; an unchanged one keeps its state through a reload. */
  private readonly id: string;

  constructor(
    private readonly policy: Partial<Values<typeof suspensionFields>>,
    site: Site,
  ) {
    this.id = digest(`${site.address}${serializeXml(site.element)}`);
    site.compiler.onStart.push(({ state }) => state.use(HEALTH).ready.then(() => undefined));
  }

  /** What keeps the endpoint from being used now, if anything does. */
  hindrance({ state }: Host): Ailment | undefined {
    const ailment = state.use(HEALTH).get(this.id);
    return ailment && Date.now() < ailment.until ? ailment : undefined;
  }

  noteReply({ state }: Host): void {
    const board = state.use(HEALTH);
    if (board.get(this.id)) board.set(this.id, undefined);
  }

  /** Gives the suspension's length, if the failure begins one. */
  noteFailure(host: Host, code: number, label: string): number | undefined {
    // Calls that were in flight together fail together: that is one failure, and must not lengthen the suspension.
    if (this.hindrance(host)?.state === 'SUSPENDED') return undefined;
    const board = host.state.use(HEALTH);
    const next = this.worsen(board.get(this.id), code);
    if (next) board.set(this.id, { ...next, label });
    return next?.state === 'SUSPENDED' ? next.suspendedMs : undefined;
  }

  private worsen(before: Ailment | undefined, code: number): Ailment | undefined {
    const { markForSuspension: marking, suspendOnFailure: suspending } = this.policy;
    const { marks = 0, suspendedMs = 0 } = before ?? {};
    const marked = (marking?.errorCodes ?? DEFAULT_MARKING_CODES).includes(code);
    if (marked && marks < (marking?.retriesBeforeSuspension ?? 0)) {
      return { state: 'TIMEOUT', until: Date.now() + (marking?.retryDelay ?? 0), marks: marks + 1, suspendedMs };
    }
    if (!marked && suspending?.errorCodes?.includes(code) === false) return undefined;
    const durationMs = this.durationAfter(suspendedMs);
    return { state: 'SUSPENDED', until: Date.now() + durationMs, marks, suspendedMs: durationMs };
  }

  private durationAfter(lastMs: number): number {
    const { suspendOnFailure, suspendDurationOnFailure: seconds = -1 } = this.policy;
    const { initialDuration = seconds * 1000, progressionFactor = 1, maximumDuration = -1 } = suspendOnFailure ?? {};
    const wantedMs = lastMs > 0 ? Math.trunc(lastMs * progressionFactor) : initialDuration;
    if (wantedMs < 0) return DEFAULT_SUSPENSION_MS;
    return maximumDuration < 0 ? wantedMs : Math.min(wantedMs, maximumDuration);
  }
}
