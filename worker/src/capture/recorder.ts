import type { Limits } from '@ganglion/shared/config';
import type { Message, Reply } from '@ganglion/shared/message';
import { type Captures, type Contribution, ROOT_SCOPE } from '@ganglion/shared/state';
import { type Observer, type OnEnd, type OnOutcome, SERVICES, type Step, type Task } from '../runtime/index.ts';
import { localCaller } from '../transports/local/transport.ts';
import { Allowance } from './allowance.ts';
import { maskStart } from './mask.ts';
import { CAPTURE_NOTE, type Place, placeOf, Recording } from './recording.ts';

const TITLE_LENGTH = 300;
const INSISTING_NOTE = 'capture.insist';
/** The part of a request's room that one worker's snapshots may take. The steps themselves need the rest. */
const SNAPSHOT_SHARE = 0.4;

/** Has a request captured however many others are arriving, by a worker that captures at all. */
export function insistOnCapture({ notes }: Message): void {
  notes.set(INSISTING_NOTE, true);
}

function titleOf({ axis2, addressing: { to }, position, service }: Message): string {
  const method = axis2.get('HTTP_METHOD');
  const target = typeof method === 'string' && to ? `${method} ${to}` : service;
  return maskStart(position.length > 0 ? `resumed: ${target}` : target, TITLE_LENGTH);
}

/** Captures requests for the console, step by step. */
export class Recorder implements Observer {
  private readonly recordings = new WeakMap<Task, Recording>();
  /** Of the latest requests, by id. */
  private readonly allowances = new Map<string, Allowance>();
  /** What tasks that kept nothing have to add, by request. A huge split has one for nearly every branch. */
  private remainders = new Map<string, Contribution>();
  private second = { start: 0, requests: 0 };

  constructor(
    private readonly captures: Captures,
    private readonly worker: string,
    private readonly limits: Limits,
  ) {}

  onTask(task: Task, message: Message): OnEnd | undefined {
    const isRoot = task.hold.id === ROOT_SCOPE;
    const place = isRoot ? this.admit(task, message) : placeOf(message);
    if (!place) return undefined;
    const isTimer = task.delivery.work.kind === 'timeout' && task.hold.id === task.hold.owner;
    const title = isRoot ? titleOf(message) : isTimer ? 'join timeout' : undefined;
    const recording = new Recording(task, place, this.allowanceFor(place.requestId), title);
    this.recordings.set(task, recording);
    return () => this.store(place.requestId, recording.finish(this.worker));
  }

  onStep(step: Step, message: Message, task: Task): OnEnd | undefined {
    return this.recordings.get(task)?.onStep(step, message);
  }

  onSend(step: Step, message: Message, task: Task): OnOutcome | undefined {
    return this.recordings.get(task)?.onSend(step, message);
  }

  onReply(task: Task, reply: Reply): void {
    this.recordings.get(task)?.onReply(reply);
  }

  async flush(): Promise<void> {
    const { remainders } = this;
    this.remainders = new Map();
    await Promise.all([...remainders].map(([requestId, remainder]) => this.captures.add(requestId, remainder)));
  }

  /** Decides whether a new flow is captured. One that a `local://` call began is a part of its caller's request. */
  private admit({ flow, program }: Task, message: Message): Place | undefined {
    // A stored message or a dead letter brings the note of the request that it once belonged to.
    message.notes.delete(CAPTURE_NOTE);
    const caller = localCaller(flow);
    if (caller) return this.recordings.get(caller)?.here;
    if (!message.notes.delete(INSISTING_NOTE) && !this.isWithinRate()) return undefined;
    const service = program.catalog.find(SERVICES, message.service)?.label ?? message.service;
    unawaited(this.captures.begin({ id: flow.id, start: Date.now(), title: titleOf(message), service }));
    return { requestId: flow.id };
  }

  private isWithinRate(): boolean {
    const now = performance.now();
    if (now - this.second.start >= 1000) this.second = { start: now, requests: 0 };
    return this.second.requests++ < this.limits.captureRate;
  }

  private allowanceFor(requestId: string): Allowance {
    const { allowances, limits } = this;
    const allowance = allowances.get(requestId) ?? new Allowance(limits.captureBytes * SNAPSHOT_SHARE);
    allowances.set(requestId, allowance);
    const [oldest = ''] = allowances.keys();
    if (allowances.size > limits.captureRequests) allowances.delete(oldest);
    return allowance;
  }

  private store(requestId: string, contribution: Contribution): void {
    if (contribution.task) {
      unawaited(this.captures.add(requestId, contribution));
      return;
    }
    const { faults = 0, omitted = 0 } = this.remainders.get(requestId) ?? {};
    this.remainders.set(requestId, {
      end: contribution.end,
      faults: faults + contribution.faults,
      omitted: omitted + contribution.omitted,
    });
  }
}

/** A capture that cannot be stored is lost, and its request goes on. */
function unawaited(storing: Promise<void>): void {
  storing.catch(() => {});
}
