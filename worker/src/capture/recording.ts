import { randomUUID } from 'node:crypto';
import type { Answer, CapturedStep, CapturedTask, Snapshot } from '@ganglion/shared/console';
import type { Message, Reply } from '@ganglion/shared/message';
import { type Contribution, ROOT_SCOPE } from '@ganglion/shared/state';
import { Fault, type OnEnd, type OnOutcome, type Step, type Task } from '../runtime/index.ts';
import type { Allowance } from './allowance.ts';
import { detailOf, isWrapper } from './details.ts';
import { maskStart } from './mask.ts';
import { elementsOf } from './outline.ts';
import { Album, showAnswer } from './snapshots.ts';

const FAULT_LENGTH = 500;

/** On a captured message: its request, and the task and step that it was last in. It goes wherever copies go. */
export const CAPTURE_NOTE = 'capture.place';

export interface Place {
  readonly requestId: string;
  readonly parent?: CapturedTask['parent'];
}

export function placeOf({ notes }: Message): Place | undefined {
  const note = notes.get(CAPTURE_NOTE);
  if (typeof note !== 'string') return undefined;
  const [requestId = '', task = '', step] = note.split(' ');
  return { requestId, parent: { task, step: Number(step) } };
}

/** What one task does, as it does it. */
export class Recording {
  private readonly id = randomUUID();
  private readonly start: number;
  private readonly steps: CapturedStep[] = [];
  private readonly album = new Album();
  /** The latest step of each message, if that was kept. */
  private readonly latest = new WeakMap<Message, CapturedStep | undefined>();
  private readonly faults = new Set<string>();
  private answer: Answer | undefined;
  private omitted = 0;

  constructor(
    private readonly task: Task,
    private readonly place: Place,
    private readonly allowance: Allowance,
    private title: string | undefined,
  ) {
    this.start = allowance.now();
  }

  /** The place of work that the latest step sets off. */
  get here(): Place {
    return { requestId: this.place.requestId, parent: { task: this.id, step: this.steps.length - 1 } };
  }

  onStep(step: Step, message: Message): OnEnd {
    const element = step.isMediator && elementsOf(this.task.program).get(step.address);
    const kept = element && !isWrapper(element) ? this.begin(step, message) : undefined;
    this.latest.set(message, kept);
    this.mark(message);
    return (fault) => this.end(kept, step, message, fault);
  }

  /** A mediator's step lasts until its reply. A proxy's or a target's endpoint, being no mediator, gets a step here. */
  onSend(step: Step, message: Message): OnOutcome {
    const sending = step.isMediator ? step : { ...step, element: 'endpoint' };
    const kept = step.isMediator ? this.latest.get(message) : this.begin(sending, message);
    return (outcome) =>
      outcome instanceof Fault
        ? this.end(kept, sending, message, outcome)
        : this.end(kept, sending, outcome ?? message);
  }

  onReply(reply: Reply): void {
    this.answer = showAnswer(reply);
  }

  finish(worker: string): Contribution {
    const { id, start, steps, album, answer, omitted, place, task } = this;
    const isRequests = task.flow.id === place.requestId;
    const essential = isRequests && (task.hold.id === ROOT_SCOPE || answer !== undefined);
    const end = this.allowance.now();
    const outcome = { end, omitted, faults: this.faults.size, status: isRequests ? answer?.status : undefined };
    if (steps.length === 0 && !essential) return outcome;
    const shelves = { payloads: album.payloads.items, tables: album.tables.items };
    const title = this.title ?? 'branch';
    return {
      ...outcome,
      essential,
      task: { id, parent: place.parent, title, worker, start, end, steps, answer, ...shelves },
    };
  }

  private begin(step: Step, message: Message): CapturedStep | undefined {
    const branch = message.lineage.at(-1);
    this.title ??= branch && `branch ${branch.index + 1} of ${branch.total}`;
    if (this.allowance.takeStep(step.address, message)) return this.keep(step, this.snapshot(message));
    this.omitted++;
    return undefined;
  }

  private keep({ address, element, location }: Step, before?: Snapshot): CapturedStep {
    const written = elementsOf(this.task.program).get(address);
    const detail = written ? detailOf(written) : '';
    const start = this.allowance.now();
    const kept = { element, detail, place: `${location.file}:${location.line}`, start, end: start, before };
    this.steps.push(kept);
    return kept;
  }

  /** A fault passes through every step that encloses its own, and counts once. */
  private end(begun: CapturedStep | undefined, step: Step, message: Message, fault?: Fault): void {
    const isNewFault = fault !== undefined && !this.faults.has(fault.message);
    if (isNewFault) this.faults.add(fault.message);
    const kept = begun ?? (isNewFault && this.allowance.takeFault() ? this.keep(step) : undefined);
    if (!kept) return;
    kept.end = this.allowance.now();
    if (fault) kept.fault = maskStart(fault.message, FAULT_LENGTH);
    kept.after = this.snapshot(message);
  }

  /** The branches of a task that keeps nothing hang where it would have. */
  private mark({ notes }: Message): void {
    const { requestId, parent } = this.steps.length > 0 || !this.place.parent ? this.here : this.place;
    notes.set(CAPTURE_NOTE, `${requestId} ${parent?.task} ${parent?.step}`);
  }

  private snapshot(message: Message): Snapshot | undefined {
    const { album, allowance } = this;
    if (allowance.bytes <= 0) return undefined;
    const { bytes } = album;
    const snapshot = album.take(message);
    allowance.bytes -= album.bytes - bytes;
    return snapshot;
  }
}
