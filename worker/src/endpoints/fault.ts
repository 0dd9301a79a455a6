import type { Dialect } from '@ganglion/shared/dialect';
import { integerValue, type Message, rawBody } from '@ganglion/shared/message';
import { Fault, type FaultOptions } from '../runtime/index.ts';
import type { CallPhase, TransportError } from '../transports/index.ts';

/** Synapse's error codes. */
export const ERROR_CODES = {
  io: 101500,
  unacknowledged: 101500,
  unreachable: 101503,
  timeout: 101504,
  closed: 101505,
  garbled: 101506,
  'connect-timeout': 101508,
  noReadyChild: 303000,
  suspended: 303001,
  authentication: 303003,
  unknownKey: 305100,
  blockingFailure: 401002,
  soapFault: 500000,
} as const;

/** Synapse adds its connection's state to the code of an error on it. */
const PHASE_OFFSETS: Readonly<Record<CallPhase, number>> = { connecting: 0, waiting: 3, receiving: 5 };

export interface EndpointFaultOptions extends FaultOptions {
  readonly code: number;
  /** The code without the connection's state. */
  readonly baseCode?: number;
  /** A group may try again after it. */
  readonly retryable: boolean;
  readonly emptiesBody?: boolean;
}

/** An endpoint's failure to deliver a message. */
export class EndpointFault extends Fault {
  constructor(
    message: string,
    override readonly options: EndpointFaultOptions,
  ) {
    super(message, options);
  }

  override recordOn(message: Message): void {
    super.recordOn(message);
    const { code, baseCode = code, emptiesBody } = this.options;
    message.properties.set('SENDING_FAULT', true);
    message.properties.set('BASE_ERROR_CODE', integerValue(baseCode));
    if (emptiesBody) message.body = rawBody();
  }
}

/** Upstream's text and code for a transport's failure, and ours for the client. */
export function describeFailure(
  { failure, phase }: TransportError,
  dialect: Dialect,
): { readonly text: string; readonly code: number; readonly status: number; readonly explanation: string } {
  const code = ERROR_CODES[failure];
  if (failure === 'timeout') {
    return {
      text: 'Send timeout',
      code: dialect.timeoutCode,
      status: 504,
      explanation: 'the backend did not answer in time',
    };
  }
  if (failure === 'unreachable' || failure === 'connect-timeout') {
    return { text: dialect.connectFailureText, code, status: 502, explanation: 'the backend cannot be reached' };
  }
  if (failure === 'unacknowledged') {
    const text = 'the WS-ReliableMessaging destination did not acknowledge the message';
    return { text, code, status: 502, explanation: text };
  }
  const explanation =
    phase === 'connecting'
      ? 'no secure connection to the backend could be made'
      : 'the connection to the backend broke';
  return { text: 'Error in Sender', code: code + PHASE_OFFSETS[phase], status: 502, explanation };
}

export const ANONYMOUS = 'AnonymousEndpoint';
