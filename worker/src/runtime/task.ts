import { theLimit } from '@ganglion/shared/config';
import {
  copyMessage,
  emptyReply,
  errorReply,
  type Flow,
  isTrue,
  type Message,
  type Reply,
  visit,
} from '@ganglion/shared/message';
import { type Delivery, type Hold, UnavailableError } from '@ganglion/shared/state';
import { type LogLevel, traceIdOf } from '@ganglion/shared/telemetry';
import { FAULTS } from '../observation/index.ts';
import { digest } from './digest.ts';
import { Fault } from './fault.ts';
import type { Host } from './host.ts';
import { type OnEnd, observed, tell } from './observer.ts';
import { enter, leave, restartAt } from './position.ts';
import type { Program } from './program.ts';
import { withAddedHeaders } from './reply-headers.ts';
import { SERVICES, type Service } from './service.ts';
import { freeSlots } from './slots.ts';
import { after, type Block, describeStep, type MaybePromise, type Outcome, STOP, type Step } from './step.ts';

/** How often a job's running work looks whether it was cancelled. */
const CANCEL_CHECK_MS = 250;
/** Under this name, a message's visits count how often a fault handler has begun it anew. */
const HANDLED = 'fault';

/**
 * One worker's share of a flow: a request, a branch or a timed-out join, from where it was taken up until none of
 * its messages has anything left to do here. Steps run synchronously until one really waits.
 */
export class Task {
  /** A response was promised by one of this task's messages. */
  promised = false;
  /** The reply that this task sent, once it is on its way. */
  answering: Promise<void> | undefined;
  /** What the client should hear if nothing answers. */
  failure: Reply | undefined;
  /** The flow has state in the state port, which must hear of this task's end. */
  tracked = false;
  /** How often this task has arrived at each join. */
  arrivals: Map<string, number> | undefined;
  private pending: Promise<unknown>[] = [];
  private endings: (() => MaybePromise<void>)[] = [];
  private nextCancelCheck = 0;
  private cancelled = false;
  private tellEnd: OnEnd | undefined;

  constructor(
    readonly host: Host,
    readonly program: Program,
    readonly hold: Hold,
    readonly delivery: Delivery,
  ) {}

  get flow(): Flow {
    return this.hold.flow;
  }

  /** Tells the host's observers that the task takes up its first message. */
  open(message: Message): void {
    const { observers } = this.host;
    if (observers.length > 0) this.tellEnd = tell(observers, (observer) => observer.onTask?.(this, message));
  }

  /** Tells them that it is over. */
  close(): void {
    this.tellEnd?.();
    this.tellEnd = undefined;
  }

  /** Runs a message on from its position, fault handlers included, until it ends, stops or sinks to `floor`. */
  proceed(message: Message, floor = 0): MaybePromise<void> {
    try {
      const running = this.drive(message, floor);
      if (!(running instanceof Promise)) return this.conclude(message);
      return running.then(
        () => this.conclude(message),
        (error: unknown) => this.fail(message, error),
      );
    } catch (error) {
      return this.fail(message, error);
    }
  }

  /** Runs a block from inside a step. False if the message stopped in it; a fault is thrown to the caller. */
  inline(message: Message, block: Block): MaybePromise<boolean> {
    const floor = message.position.length;
    enter(message, block);
    return this.drive(message, floor);
  }

  /** Runs the message's next fault handler, after which the message is over. */
  fail(message: Message, error: unknown): MaybePromise<void> {
    if (this.delivery.lost) return;
    if (error instanceof UnavailableError && this.delivery.giveBack) {
      this.log('error', message, `work will be repeated: ${error.message}`);
      return this.delivery.giveBack();
    }
    const { blocks, limits } = this.program;
    const loops = (message.visits[HANDLED] ?? 0) >= limits.recursion;
    const fault = loops
      ? new Fault(`fault handlers ran more often than ${theLimit(limits, 'recursion')}`)
      : Fault.from(error);
    const { status = 500, explanation = fault.message, silent, code, detail } = fault.options;
    const handler = silent || loops ? undefined : blocks.get(message.faultHandlers.pop() ?? '');
    const step = this.stepAt(message);
    const where = step ? describeStep(step) : message.service;
    this.log(handler ? 'warn' : 'error', message, `${where}: ${fault.message}${detail ? ` (${detail})` : ''}`);
    message.failure = { status, cause: explanation, handled: handler !== undefined };
    this.host.use(FAULTS).record(this.serviceOf(message)?.label ?? message.service, handler ? 'handled' : 'unhandled');
    if (!handler) {
      if (message.unattended && !silent) this.fork(this.bury(message, explanation));
      return this.conclude(message);
    }
    visit(message, HANDLED);
    fault.recordOn(message);
    if (message.isResponse && !code && this.program.dialect.replyFaultSets500) message.axis2.set('HTTP_SC', '500');
    restartAt(message, handler);
    return this.proceed(message);
  }

  /** Keeps the task open for work that goes on beside the current message, such as waiting for a backend. */
  fork(work: MaybePromise<void>): void {
    if (!(work instanceof Promise)) return;
    // `finished` reports a rejection; until then it must not count as unhandled.
    work.catch(() => {});
    this.pending.push(work);
  }

  /** Notes something after which upstream would keep the client waiting instead of answering 202. */
  promise(message: Message): void {
    this.promised = true;
    message.promised = true;
    if (isTrue(message.axis2.get('FORCE_SC_ACCEPTED'))) message.unattended = true;
  }

  /** Sends the message, or a reply `instead` of it, to the client. Only a flow's first reply reaches it. */
  respond(message: Message, instead?: Reply): void {
    freeSlots(message, this);
    if (this.answering || this.delivery.lost) return;
    const reply = instead ?? this.program.content.toReply(message);
    const sealed = this.serviceOf(message)?.seal?.(reply, message, this);
    this.answering = sealed ? sealed.then((ready) => this.send(ready, message)) : this.send(reply, message);
  }

  /** @param cause The message that led to the reply, which may have headers to add to it. */
  reply(reply: Reply, cause?: Message): void {
    if (!this.delivery.lost) this.answering ??= this.send(reply, cause);
  }

  /** Answers as upstream does when a request's first run is over and nothing has promised a response. */
  acknowledge(message: Message): void {
    if (isTrue(message.axis2.get('FORCE_SC_ACCEPTED')) && !this.failure) this.reply(emptyReply(202), message);
    else if (!this.promised) this.reply(this.failure ?? emptyReply(202), message);
  }

  /** Registers something to do when all of the task's messages are over, however they ended. */
  onEnd(ending: () => MaybePromise<void>): void {
    this.endings.push(ending);
  }

  /** Resolves when all forked work is over and the reply, if any, is safe. */
  async finished(): Promise<void> {
    try {
      while (this.pending.length > 0) await Promise.all(this.pending.splice(0));
    } finally {
      for (const ending of this.endings.splice(0)) await ending();
    }
    await this.answering;
  }

  log(level: LogLevel, message: Message, text: string): void {
    const label = this.serviceOf(message)?.label;
    const traceId = message.trace && traceIdOf(message.trace);
    this.host.log.write(level, text, { source: label && `{${label}}`, requestId: this.flow.id, traceId });
  }

  /** Keeps a message as a dead letter, positioned so that a replay begins with the step that it stopped in, or before. */
  bury(message: Message, cause: string, stopped: 'in a step' | 'between steps' = 'in a step'): Promise<void> {
    const kept = copyMessage(message);
    const frame = kept.position.at(-1);
    if (frame && stopped === 'in a step' && this.stepAt(message)) frame.next--;
    const step = frame && this.program.blocks.get(frame.block)?.steps[frame.next];
    const id = digest(`${this.flow.id}${message.path}${step?.address}`);
    const where = step ? describeStep(step) : message.service;
    return this.host.state.deadLetters.add({ id, time: Date.now(), requestId: this.flow.id, cause, step: where }, kept);
  }

  /** Whether to go on after a wait: not if the work is lost, its job is cancelled, or the flow's time is up. */
  mayContinue(message: Message): MaybePromise<boolean> {
    if (this.delivery.lost || this.cancelled) return false;
    const now = Date.now();
    if (now > this.flow.deadline) {
      const cause = `the flow ran past ${theLimit(this.program.limits, 'flowMs')}`;
      this.failure ??= errorReply(504, cause, this.flow.id);
      return this.bury(message, cause, 'between steps').then(() => false);
    }
    if (this.flow.replyTo.kind !== 'job' || now < this.nextCancelCheck) return true;
    this.nextCancelCheck = now + CANCEL_CHECK_MS;
    return this.host.state.jobs.proceed(this.flow.id).then((wanted) => {
      this.cancelled = !wanted;
      return wanted;
    });
  }

  private send(reply: Reply, cause: Message | undefined): Promise<void> {
    const sent = cause ? withAddedHeaders(reply, cause) : reply;
    for (const observer of this.host.observers) observer.onReply?.(this, sent);
    return this.host.state.broker.reply(this.flow, sent);
  }

  private drive(message: Message, floor: number): MaybePromise<boolean> {
    return after(this.mayContinue(message), (allowed) => allowed && this.runSteps(message, floor));
  }

  private runSteps(message: Message, floor: number): MaybePromise<boolean> {
    const { blocks, limits } = this.program;
    const { observers } = this.host;
    for (
      let frame = message.position.at(-1);
      frame && message.position.length > floor;
      frame = message.position.at(-1)
    ) {
      const step = blocks.get(frame.block)?.steps[frame.next];
      if (!step) {
        leave(message);
        continue;
      }
      frame.next++;
      if (message.position.length > limits.recursion) {
        throw new Fault(`sequences are nested deeper than ${theLimit(limits, 'recursion')}`);
      }
      const outcome = observers.length === 0 ? this.perform(step, message) : this.performObserved(step, message);
      if (outcome instanceof Promise) {
        return outcome.then((settled) => follow(message, settled) && this.drive(message, floor));
      }
      if (!follow(message, outcome)) return false;
    }
    return true;
  }

  private performObserved(step: Step, message: Message): MaybePromise<Outcome> {
    const end = tell(this.host.observers, (observer) => observer.onStep?.(step, message, this));
    return observed(() => this.perform(step, message), end);
  }

  private perform(step: Step, message: Message): MaybePromise<Outcome> {
    const { operation } = message;
    if (!operation.distributed) return step.action(message, this);
    const { flows } = this.host.state;
    const act = (): MaybePromise<Outcome> =>
      after(step.action(message, this), (outcome) =>
        operation.hasUnsavedWrites
          ? flows.writeOperation(this.flow, operation.takeUnsavedWrites()).then(() => outcome)
          : outcome,
      );
    if (!step.readsOperationScope && !this.program.alwaysReadsOperationScope) return act();
    return flows.readOperation(this.flow).then((values) => {
      operation.values = values;
      return act();
    });
  }

  /** A fault counts against the flow unless its own handler dealt with it before any response was promised. */
  private conclude(message: Message): void {
    const { failure, promised } = message;
    if (!failure || (failure.handled && !promised)) return;
    // This reply is not sealed, and a cause may quote the message.
    const cause = this.serviceOf(message)?.seal ? 'the flow failed; its cause is in the log' : failure.cause;
    this.failure ??= errorReply(failure.status, cause, this.flow.id);
  }

  private serviceOf({ service }: Message): Service | undefined {
    return this.program.catalog.find(SERVICES, service);
  }

  /** The step that the message is in, or has just left. */
  stepAt({ position }: Message): Step | undefined {
    const frame = position.at(-1);
    return frame && this.program.blocks.get(frame.block)?.steps[frame.next - 1];
  }
}

function follow(message: Message, outcome: Outcome): boolean {
  if (outcome === STOP) return false;
  if (outcome) enter(message, outcome);
  return true;
}
