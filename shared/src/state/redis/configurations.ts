import type { Configurations } from '../state.ts';
import type { RedisContext } from './context.ts';

const REFRESH_MS = 60_000;

export class RedisConfigurations implements Configurations {
  private readonly published = new Map<string, Buffer>();

  constructor(private readonly redis: RedisContext) {
    // Also on reconnecting, since Redis may have come back empty.
    const refresh = (): void =>
      void Promise.allSettled([...this.published].map(([id, packed]) => this.keep(id, packed)));
    const timer = setInterval(refresh, REFRESH_MS).unref();
    redis.client.on('ready', refresh);
    redis.onClose(async () => clearInterval(timer));
  }

  async publish(id: string, packed: Buffer): Promise<void> {
    // The one before stays for as long as its flows can last, but is no longer refreshed.
    this.published.clear();
    this.published.set(id, packed);
    await this.keep(id, packed);
  }

  async fetch(id: string): Promise<Buffer | undefined> {
    return (await this.redis.client.getBuffer(this.keyOf(id))) ?? undefined;
  }

  private async keep(id: string, packed: Buffer): Promise<void> {
    const { client, limits } = this.redis;
    const lifetimeMs = limits.flowMs + limits.jobResultMs + 2 * REFRESH_MS;
    if (!(await client.pexpire(this.keyOf(id), lifetimeMs))) await client.set(this.keyOf(id), packed, 'PX', lifetimeMs);
  }

  private keyOf(id: string): string {
    return this.redis.key('deployment', `configuration:${id}`);
  }
}
