import type { Location } from '@ganglion/shared/config';
import { copyMessage, type Message } from '@ganglion/shared/message';
import { valueText } from '../../expressions/index.ts';
import { observedCall } from '../../observation/index.ts';
import type { Task } from '../../runtime/index.ts';
import { TransportError } from '../../transports/index.ts';
import type { Endpoint, Sending } from '../endpoint.ts';
import { ANONYMOUS, describeFailure, EndpointFault, ERROR_CODES } from '../fault.ts';
import type { Suspension } from '../health/suspension.ts';
import { type Layer, layered } from '../layers/layer.ts';
import { type LeafOptions, layersOf } from './fields.ts';
import type { Timeout } from './timeout.ts';
import { withPostfix } from './url.ts';
import { closesConnection, completeHeaders, replyTo, routeTo } from './wire.ts';

/** What sets one kind of leaf apart from the others. */
export interface Destination {
  /** How upstream's error for a suspended endpoint of this kind begins. */
  readonly suspendedText: string;
  url(message: Message, task: Task): string;
  /** Whether a REST request's `REST_URL_POSTFIX` is appended. */
  takesPostfix(message: Message, sending: Sending): boolean;
  method?(message: Message): string | undefined;
}

export interface LeafDefinition extends LeafOptions {
  readonly name: string | undefined;
  readonly location: Location;
  readonly timeout: Timeout;
  readonly suspension: Suspension | undefined;
}

/** An endpoint with one address, as opposed to a group. */
export class Leaf implements Endpoint {
  private readonly layers: readonly Layer[];
  /** How metrics and traces name it: never by its URL, which messages can shape. */
  private readonly label: string;

  constructor(
    private readonly destination: Destination,
    private readonly definition: LeafDefinition,
  ) {
    this.layers = layersOf(definition);
    this.label = definition.name ?? `${definition.location.file}:${definition.location.line}`;
  }

  isReady(_: Message, sending: Sending): boolean {
    return !this.suspensionFor(sending)?.hindrance(sending.task.host);
  }

  send(message: Message, sending: Sending): Promise<Message> {
    this.assertReady(sending);
    const url = this.urlFor(message, sending);
    const fail = (error: unknown): never => {
      throw error instanceof TransportError ? this.failure(error, url, message, sending) : error;
    };
    if (this.layers.length === 0) return this.exchange(message, url, sending).catch(fail);
    const request = copyMessage(message);
    request.addressing.to = url;
    return layered(this.layers, (wrapped) => this.exchange(wrapped, url, sending), sending)(request).catch(fail);
  }

  private suspensionFor({ mode }: Sending): Suspension | undefined {
    return mode === 'direct' ? undefined : this.definition.suspension;
  }

  private assertReady(sending: Sending): void {
    const { name = ANONYMOUS } = this.definition;
    const hindrance = this.suspensionFor(sending)?.hindrance(sending.task.host);
    if (!hindrance) return;
    throw new EndpointFault(`${this.destination.suspendedText} : [ Name : ${name} ] [ State : ${hindrance.state} ]`, {
      code: ERROR_CODES.suspended,
      status: 502,
      explanation: 'the endpoint is suspended after a failure',
      retryable: true,
    });
  }

  private urlFor(message: Message, sending: Sending): string {
    const { task } = sending;
    const { format } = this.definition;
    const url = this.destination.url(message, task);
    const isRest = format === 'rest' || (message.isRest && format !== 'soap11' && format !== 'soap12');
    if (!isRest || !this.destination.takesPostfix(message, sending)) return url;
    return withPostfix(url, valueText(message.axis2.get('REST_URL_POSTFIX')) ?? '', task.program.dialect);
  }

  private exchange(message: Message, url: string, sending: Sending): Promise<Message> {
    const { task, key } = sending;
    const { name, format, optimize, encoding, timeout, suspension, enableSec } = this.definition;
    const { content, dialect } = task.program;
    const options = { format, optimize, encoding, method: this.destination.method?.(message) || undefined };
    const { method, headers, bytes: body, urlSuffix } = content.write(message, options);
    const [transport, address] = routeTo(withPostfix(url, urlSuffix, dialect));
    completeHeaders(headers, message, address, key);
    const timeoutMs = timeout.durationMs(message);
    const closeConnection = closesConnection(message);
    const request = { endpoint: name, address, method, headers, body, timeoutMs, closeConnection };
    return observedCall(enableSec?.(transport) ?? transport, request, this.label, message, task).then((response) => {
      suspension?.noteReply(task.host);
      const reply = replyTo(message, response, key);
      const { status, statusText, body: bytes } = response;
      content.receive(reply, { status, statusText, headers: response.headers, bytes }, options);
      return reply;
    });
  }

  private failure(error: TransportError, url: string, message: Message, sending: Sending): EndpointFault {
    const [, { origin }] = routeTo(url);
    const { task } = sending;
    const { dialect } = task.program;
    const { name = origin, timeout, retryConfig } = this.definition;
    const { text, ...described } = describeFailure(error, dialect);
    const timedOut = error.failure === 'timeout';
    const detached = sending.mode === 'detached';
    const action = detached ? timeout.action : 'fault';
    const counts = !timedOut || action === 'fault' || (action === 'discard' && dialect.discardedTimeoutsCount);
    const suspendedMs = counts
      ? this.suspensionFor(sending)?.noteFailure(task.host, described.code, this.label)
      : undefined;
    if (suspendedMs) task.log('warn', message, `endpoint ${name} is suspended for ${suspendedMs} ms: ${error.message}`);
    const { disabledErrorCodes, enabledErrorCodes } = retryConfig ?? {};
    const mayRetry =
      !disabledErrorCodes?.includes(described.code) && enabledErrorCodes?.includes(described.code) !== false;
    return new EndpointFault(text, {
      ...described,
      baseCode: ERROR_CODES[error.failure],
      detail: `${text}: ${origin}: ${error.message}`,
      silent: timedOut ? action !== 'fault' : action === 'discard' && dialect.discardsEveryFailure,
      retryable: counts && mayRetry,
      emptiesBody: timedOut && detached && dialect.timeoutEmptiesBody,
    });
  }
}
