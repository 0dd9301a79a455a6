import { HeaderList, type Message, type Reply } from '@ganglion/shared/message';
import { CACHES, type Cached } from '@ganglion/shared/state';
import { methodOf } from '../../../artifacts/services/arrival.ts';
import { Kind, type Values } from '../../../compiler/index.ts';
import { digest, type Program, type Task } from '../../../runtime/index.ts';
import type { protocolFields } from './protocol.ts';

/** What a miss leaves on its message for the collector. */
const MISS_NOTE = 'cache:miss';
type Miss = readonly [finder: string, key: string, expiresAt: number, revalidates: boolean];

/** By the address of the mediator that looks responses up. */
export const RESPONSE_CACHES = new Kind<ResponseCache>('cache');

export interface CacheSettings {
  readonly address: string;
  /** Caches of one configuration with the same name share their entries. */
  readonly name: string;
  readonly timeoutMs: number;
  readonly capacity: number;
  readonly maxBytes: number;
  readonly protocol: Partial<Values<typeof protocolFields>>;
  keyOf(request: Message): string;
}

function cacheControl({ headers }: Reply): string {
  return headers.all('Cache-Control').join().toLowerCase();
}

/** The reply as a cache that keeps only bodies gives it. */
function bodyAlone({ headers, body }: Reply): Reply {
  const describing = [...headers].filter(([name]) => /^content-(type|encoding)$/i.test(name));
  return { status: 200, headers: new HeaderList(describing.flat()), body };
}

export class ResponseCache {
  constructor(private readonly settings: CacheSettings) {}

  /** Makes the request its cached response, if there is one. */
  async serve(request: Message, { host, program }: Task): Promise<boolean> {
    const { address, timeoutMs, protocol, keyOf } = this.settings;
    const { methods = ['*'], enableCacheControl } = protocol;
    request.notes.delete(MISS_NOTE);
    if (!methods.some((method) => method === '*' || method.toUpperCase() === methodOf(request))) return false;
    const key = keyOf(request);
    const cached = await host.state.use(CACHES).get(this.nameIn(program), key);
    const mustAsk = cached && enableCacheControl && cacheControl(cached.reply).includes('no-cache');
    if (cached && !mustAsk) {
      this.replay(cached, request, program);
      return true;
    }
    const tag = request.headers.has('If-None-Match') ? undefined : cached?.reply.headers.get('ETag');
    if (tag) request.headers.set('If-None-Match', tag);
    request.notes.set(MISS_NOTE, JSON.stringify([address, key, Date.now() + timeoutMs, Boolean(tag)] satisfies Miss));
    return false;
  }

  /** Keeps a response in the cache that missed its request, if one did. */
  static collect(response: Message, task: Task): Promise<void> | undefined {
    const noted = response.notes.get(MISS_NOTE);
    if (typeof noted !== 'string') return undefined;
    const miss: Miss = JSON.parse(noted);
    return task.program.catalog.find(RESPONSE_CACHES, miss[0])?.fill(miss, response, task);
  }

  private async fill([, key, expiresAt, revalidates]: Miss, response: Message, { host, program }: Task): Promise<void> {
    const { capacity, maxBytes, protocol } = this.settings;
    const caches = host.state.use(CACHES);
    const reply = program.content.toReply(response);
    if (reply.status === 304) {
      const cached = revalidates ? await caches.get(this.nameIn(program), key) : undefined;
      if (cached) this.replay(cached, response, program);
      return;
    }
    const control = protocol.enableCacheControl ? cacheControl(reply) : '';
    if (control.includes('no-store') || reply.body.length > maxBytes) return;
    if (protocol.responseCodes?.matches(String(reply.status)) === false) return;
    const time = Date.now();
    // One that must be revalidated is kept for its ETag, however old it is.
    const maxAge = control.includes('no-cache') ? undefined : /\bmax-age="?(\d+)/.exec(control)?.[1];
    const keepMs = Math.min(expiresAt - time, Number(maxAge ?? Number.POSITIVE_INFINITY) * 1000);
    const kept = program.dialect.cacheKnowsHttp ? reply : bodyAlone(reply);
    if (keepMs > 0) await caches.put(this.nameIn(program), key, { reply: kept, time }, keepMs, capacity);
  }

  private replay({ reply, time }: Cached, message: Message, { content }: Program): void {
    const headers = reply.headers.copy();
    if (this.settings.protocol.includeAgeHeader) {
      headers.set('Age', String(Math.max(0, Math.floor((Date.now() - time) / 1000))));
    }
    content.receive(message, { status: reply.status, statusText: reply.statusText, headers, bytes: reply.body });
    message.isResponse = true;
    message.addressing.to = undefined;
  }

  /** A changed configuration may answer differently, so it starts with empty caches. */
  private nameIn({ id }: Program): string {
    return digest(`${id} ${this.settings.name}`);
  }
}
