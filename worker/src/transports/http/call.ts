import { type Limits, theLimit } from '@ganglion/shared/config';
import { HeaderList, type Reply } from '@ganglion/shared/message';
import type { Dispatcher } from 'undici';
import { Fault } from '../../runtime/index.ts';
import { type BackendRequest, type CallPhase, TransportError, type TransportFailure } from '../transport.ts';

const FAILURES: Readonly<Record<string, TransportFailure>> = {
  UND_ERR_CONNECT_TIMEOUT: 'connect-timeout',
  UND_ERR_SOCKET: 'closed',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'closed',
  UND_ERR_HEADERS_OVERFLOW: 'garbled',
  ECONNRESET: 'closed',
  EPIPE: 'closed',
};

/** The request itself is at fault, so the endpoint is not to be suspended for it. */
const REFUSALS = new Set(['UND_ERR_INVALID_ARG', 'UND_ERR_NOT_SUPPORTED', 'ERR_INVALID_URL']);

/** One exchange, driven by undici's lowest interface: it alone keeps the headers' order and letter case. */
export class HttpCall implements Dispatcher.DispatchHandler {
  private phase: CallPhase | 'over' = 'connecting';
  private timer: NodeJS.Timeout | undefined;
  private abort: (() => void) | undefined;
  private status = 0;
  private statusText = '';
  private headers: string[] = [];
  private readonly chunks: Buffer[] = [];
  private size = 0;

  constructor(
    private readonly request: BackendRequest,
    private readonly limits: Limits,
    private readonly resolve: (reply: Reply) => void,
    private readonly reject: (error: Error) => void,
    private readonly onEnd: () => void,
  ) {}

  start(dispatcher: Dispatcher): void {
    const { address, method, headers, body, timeoutMs, closeConnection } = this.request;
    this.timer = setTimeout(HttpCall.expire, timeoutMs, this);
    const { origin, path } = address;
    dispatcher.dispatch({ origin, path, method, headers: headers.flat, body, reset: closeConnection }, this);
  }

  onConnect(abort: () => void): void {
    this.abort = abort;
    if (this.phase === 'over') abort();
    else this.phase = 'waiting';
  }

  onHeaders(status: number, headers: Buffer[], _: () => void, statusText: string): boolean {
    if (status < 200) return true;
    this.phase = 'receiving';
    this.status = status;
    this.statusText = statusText;
    this.headers = headers.map((text) => text.toString('latin1'));
    return true;
  }

  onData(chunk: Buffer): boolean {
    this.size += chunk.length;
    if (this.size <= this.limits.bodyBytes) this.chunks.push(chunk);
    else this.fail(new Fault(`the backend's reply exceeds ${theLimit(this.limits, 'bodyBytes')}`, { status: 502 }));
    return true;
  }

  onComplete(): void {
    if (!this.end()) return;
    const { status, statusText, chunks } = this;
    const body = (chunks.length === 1 && chunks[0]) || Buffer.concat(chunks, this.size);
    this.resolve({ status, statusText, headers: new HeaderList(this.headers), body });
  }

  onError(error: NodeJS.ErrnoException): void {
    if (this.phase === 'over') return;
    const { code = '', name } = error;
    const reason = error.message.trim() || code;
    if (REFUSALS.has(code)) this.fail(new Fault(`the request cannot be sent: ${reason}`));
    else this.fail(new TransportError(failureOf(code, name, this.phase), this.phase, reason));
  }

  private static expire(call: HttpCall): void {
    if (call.phase === 'over') return;
    call.fail(new TransportError('timeout', call.phase, `no reply within ${call.request.timeoutMs} ms`));
  }

  private fail(error: Error): void {
    if (!this.end()) return;
    this.reject(error);
    this.abort?.();
  }

  /** False if the call was over already. */
  private end(): boolean {
    if (this.phase === 'over') return false;
    this.phase = 'over';
    clearTimeout(this.timer);
    this.onEnd();
    return true;
  }
}

function failureOf(code: string, name: string, phase: CallPhase): TransportFailure {
  if (phase !== 'connecting') return FAILURES[code] ?? (name === 'HTTPParserError' ? 'garbled' : 'io');
  if (/CERT|SSL|TLS|SIGNATURE/.test(code)) return 'io';
  return FAILURES[code] === 'connect-timeout' ? 'connect-timeout' : 'unreachable';
}
