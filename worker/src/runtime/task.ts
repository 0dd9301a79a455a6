import { emptyReply, type Flow, isTrue, type Message, type Reply } from '@ganglion/shared/message';
import type { Delivery, Hold } from '@ganglion/shared/state';
import { type LogLevel, traceIdOf } from '@ganglion/shared/telemetry';
import type { Host } from './host.ts';
import { type OnEnd, tell } from './observer.ts';
import type { Program } from './program.ts';
import { withAddedHeaders } from './reply-headers.ts';
import { SERVICES, type Service } from './service.ts';
import { freeSlots } from './slots.ts';
import type { MaybePromise } from './step.ts';

/** How often a job's running work looks whether it was cancelled. */
const CANCEL_CHECK_MS = 250;

/**
 * One worker's share of a flow: a request, a branch or a timed-out join, from where it was taken up until none of
 * its messages has anything left to do here. It keeps what they wait for, and what the client is to hear.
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
  /** The flow is a job that was found cancelled. */
  cancelled = false;
  /** How often this task has arrived at each join. */
  arrivals: Map<string, number> | undefined;
  private pending: Promise<unknown>[] = [];
  private endings: (() => MaybePromise<void>)[] = [];
  private nextCancelCheck = 0;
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

  serviceOf({ service }: Message): Service | undefined {
    return this.program.catalog.find(SERVICES, service);
  }

  /** False once the flow's job has been cancelled. */
  isWanted(now: number): MaybePromise<boolean> {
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
}
