import { integerValue, type Message } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';

export interface FaultOptions {
  /** `ERROR_CODE`. A fault with a code replaces an earlier fault's properties; one without keeps them. */
  readonly code?: number;
  /** What the client gets if nothing answers. 500 by default. */
  readonly status?: number;
  /** `ERROR_DETAIL`, when there is more to say than upstream's message. */
  readonly detail?: string;
  /** What the client is told if nothing answers, when that is not the message. It must hold no secret. */
  readonly explanation?: string;
  /** No fault handler runs, as when an endpoint discards its timeouts. */
  readonly silent?: boolean;
}

/** Thrown by a step to run the message's fault handler. Its text becomes `ERROR_MESSAGE`. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly options: FaultOptions = {},
  ) {
    super(message);
  }

  static from(error: unknown): Fault {
    return error instanceof Fault ? error : new Fault(describeError(error));
  }

  /** Fills the `ERROR_*` properties that fault handlers read. */
  recordOn({ properties }: Message): void {
    const { code, detail } = this.options;
    if (code === undefined && properties.has('ERROR_CODE')) return;
    properties.set('ERROR_CODE', integerValue(code ?? 0));
    properties.set('ERROR_MESSAGE', this.message.split('\n', 1)[0] ?? '');
    properties.set('ERROR_DETAIL', detail ?? this.message);
    properties.set('ERROR_EXCEPTION', `org.apache.synapse.SynapseException: ${this.message}`);
  }
}
