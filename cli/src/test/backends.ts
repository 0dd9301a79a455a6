import { setMaxListeners } from 'node:events';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Reply } from '@ganglion/shared/message';
import { type BackendRequest, type HttpClient, TransportError, type TransportFailure } from '@ganglion/worker';
import type { Call, Mock } from './suite.ts';

/** Stands in for the HTTP client, so that no call leaves the process. */
export class MockBackends implements HttpClient {
  readonly calls: Call[] = [];
  readonly unmocked: string[] = [];
  private readonly uses = new Map<Mock, number>();
  private readonly closing = new AbortController();

  constructor(private readonly mocks: readonly Mock[]) {
    // Every delayed call listens, and a split may make thousands.
    setMaxListeners(0, this.closing.signal);
  }

  async request({ endpoint, address, method, headers, body, timeoutMs }: BackendRequest): Promise<Reply> {
    const call: Call = { endpoint, method, url: address.origin + address.path, headers: headers.copy(), body };
    this.calls.push(call);
    const mock = this.take(call);
    if (!mock) this.unmocked.push(`${method} ${call.url}${endpoint ? ` (endpoint ${endpoint})` : ''}`);
    const { answer = 'unreachable', delayMs = 0 }: Partial<Mock> = mock ?? {};
    // Even an instant answer takes a turn, as a real one does, or a flow that calls in a loop would starve timers.
    await (delayMs > 0 ? sleep(Math.min(delayMs, timeoutMs), undefined, this.closing) : nextTurn());
    if (delayMs >= timeoutMs) throw failure('timeout', timeoutMs);
    if (typeof answer === 'string') throw failure(answer, timeoutMs);
    return { ...answer, headers: answer.headers.copy() };
  }

  async close(): Promise<void> {
    this.closing.abort();
  }

  private take(call: Call): Mock | undefined {
    const usesOf = (mock: Mock): number => this.uses.get(mock) ?? 0;
    const found = this.mocks.find(
      (mock) =>
        usesOf(mock) < (mock.times ?? Number.POSITIVE_INFINITY) &&
        (mock.endpoint === undefined || mock.endpoint === call.endpoint) &&
        mock.accepts(call),
    );
    if (found) this.uses.set(found, usesOf(found) + 1);
    return found;
  }
}

function failure(kind: TransportFailure, timeoutMs: number): TransportError {
  const phase = kind === 'unreachable' || kind === 'connect-timeout' ? 'connecting' : 'waiting';
  return new TransportError(kind, phase, kind === 'timeout' ? `no reply within ${timeoutMs} ms` : `${kind} (mocked)`);
}
