import type { Reply } from '@ganglion/shared/message';
import { Agent } from 'undici';
import type { Facility, WorkerSettings } from '../../runtime/index.ts';
import type { BackendRequest, Transport } from '../transport.ts';
import { HttpCall } from './call.ts';

/** Every HTTP call that a process makes goes through one of these: substitute it to mock or to observe backends. */
export interface HttpClient {
  /** Resolves with any status. Rejects with a `TransportError` when the backend gives no reply. */
  request(request: BackendRequest): Promise<Reply>;
  close(): Promise<void>;
}

export const HTTP_CLIENT: Facility<HttpClient> = {
  open: ({ settings }) => new PooledClient(settings),
  close: (client) => client.close(),
};

export const httpTransport: Transport = (request, { host }) => host.use(HTTP_CLIENT).request(request);

/** Keeps connections alive, and makes calls beyond the limit wait their turn. */
class PooledClient implements HttpClient {
  private readonly agent: Agent;
  private inFlight = 0;
  /** A set, as it gives up its oldest member in constant time. */
  private readonly waiting = new Set<HttpCall>();

  constructor(private readonly settings: WorkerSettings) {
    const { limits, backendTls } = settings;
    this.agent = new Agent({
      // Each call has one timer of its own, for the whole exchange.
      headersTimeout: 0,
      bodyTimeout: 0,
      maxHeaderSize: limits.headerBytes,
      connect: backendTls,
    });
  }

  request(request: BackendRequest): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const { limits } = this.settings;
      const call = new HttpCall(request, limits, resolve, reject, this.release);
      if (this.inFlight >= limits.calls || this.waiting.size > 0) this.waiting.add(call);
      else this.start(call);
    });
  }

  close(): Promise<void> {
    return this.agent.destroy();
  }

  private start(call: HttpCall): void {
    this.inFlight++;
    call.start(this.agent);
  }

  private readonly release = (): void => {
    this.inFlight--;
    if (this.waiting.size > 0) setImmediate(this.admit);
  };

  /** Runs a turn after a call ends, when its connection is free for the next. */
  private readonly admit = (): void => {
    for (const call of this.waiting) {
      if (this.inFlight >= this.settings.limits.calls) return;
      this.waiting.delete(call);
      this.start(call);
    }
  };
}
