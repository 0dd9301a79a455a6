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
    await this.redis.client.set(this.latestKey, id, 'PX', this.lifetimeMs);
  }

  async fetch(id: string): Promise<Buffer | undefined> {
    return (await this.redis.client.getBuffer(this.keyOf(id))) ?? undefined;
  }

  async latest(): Promise<string | undefined> {
    const { client } = this.redis;
    const id = await client.getex(this.latestKey, 'PX', this.lifetimeMs);
    if (id) await client.pexpire(this.keyOf(id), this.lifetimeMs);
    return id ?? undefined;
  }

  private get latestKey(): string {
    return this.redis.key('deployment', 'latest-configuration');
  }

  private get lifetimeMs(): number {
    const { flowMs, jobResultMs } = this.redis.limits;
    return flowMs + jobResultMs + 2 * REFRESH_MS;
  }

  private async keep(id: string, packed: Buffer): Promise<void> {
    const {
      redis: { client },
      lifetimeMs,
    } = this;
    if (!(await client.pexpire(this.keyOf(id), lifetimeMs))) await client.set(this.keyOf(id), packed, 'PX', lifetimeMs);
    await client.set(this.latestKey, id, 'PX', lifetimeMs, 'NX');
  }

  private keyOf(id: string): string {
    return this.redis.key('deployment', `configuration:${id}`);
  }
}
