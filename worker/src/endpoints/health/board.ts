import { randomUUID } from 'node:crypto';
import type { Port, RedisContext } from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';

/** How long after its suspension an endpoint that gets no more messages is remembered. */
const MEMORY_MS = 24 * 3_600_000;

/** What is known of an endpoint that has failed since its last reply. */
export interface Ailment {
  /** As Synapse names it: `TIMEOUT` while `retriesBeforeSuspension` lasts. */
  readonly state: 'TIMEOUT' | 'SUSPENDED';
  /** Epoch milliseconds before which it gets no message. */
  readonly until: number;
  /** Failures that have counted against `retriesBeforeSuspension`. */
  readonly marks: number;
  /** The length of its last suspension, or 0. */
  readonly suspendedMs: number;
  /** How metrics name the endpoint. */
  readonly label?: string;
}

/** The endpoints that are failing, as every worker knows them. Nothing here waits, and the last write wins. */
export class HealthBoard {
  /** Resolves once it knows what the other workers do. */
  readonly ready: Promise<void> = Promise.resolve();
  protected readonly ailments = new Map<string, Ailment>();

  get(endpoint: string): Ailment | undefined {
    return this.ailments.get(endpoint);
  }

  /** The labels of the endpoints that are suspended now. */
  suspended(): string[] {
    const now = Date.now();
    return [...this.ailments].flatMap(([endpoint, { state, until, label = endpoint }]) =>
      state === 'SUSPENDED' && now < until ? label : [],
    );
  }

  set(endpoint: string, ailment: Ailment | undefined): void {
    if (ailment) this.ailments.set(endpoint, ailment);
    else this.ailments.delete(endpoint);
  }
}

interface Announcement {
  readonly from: string;
  readonly endpoint: string;
  readonly ailment?: Ailment | undefined;
}

/** A copy of a hash in Redis, kept fresh by its writers' announcements, so that a healthy call costs no round trip. */
class SharedBoard extends HealthBoard {
  override readonly ready: Promise<void>;
  private readonly id = randomUUID();
  /** Also the channel's name. */
  private readonly key: string;

  constructor(private readonly redis: RedisContext) {
    super();
    this.key = redis.key('endpoints', 'health');
    const subscriber = redis.another();
    redis.onClose(async () => subscriber.disconnect());
    subscriber.on('message', (_: string, text: string) => {
      const { from, endpoint, ailment }: Announcement = JSON.parse(text);
      if (from !== this.id) super.set(endpoint, ailment);
    });
    // What was announced while the connection was down is lost, so each new connection starts from the hash.
    this.ready = new Promise((resolve) => {
      subscriber.on('ready', () => subscriber.subscribe(this.key).then(this.reload).catch(this.report).then(resolve));
    });
  }

  override set(endpoint: string, ailment: Ailment | undefined): void {
    super.set(endpoint, ailment);
    const announcement: Announcement = { from: this.id, endpoint, ailment };
    const keepMs = Math.max((ailment?.until ?? 0) - Date.now(), 0) + MEMORY_MS;
    const args = [endpoint, ailment ? JSON.stringify(ailment) : '', keepMs, JSON.stringify(announcement)];
    this.redis.run('set-ailment', [this.key], args).catch(this.report);
  }

  private readonly reload = async (): Promise<void> => {
    const stored = await this.redis.client.hgetall(this.key);
    this.ailments.clear();
    for (const [endpoint, text] of Object.entries(stored)) {
      const ailment: Ailment = JSON.parse(text);
      if (Date.now() < ailment.until + MEMORY_MS) this.ailments.set(endpoint, ailment);
      else this.set(endpoint, undefined);
    }
  };

  private readonly report = (error: unknown): void => {
    this.redis.log.write('warn', `the health of endpoints cannot be shared: ${describeError(error)}`);
  };
}

export const HEALTH: Port<HealthBoard> = {
  memory: () => new HealthBoard(),
  redis: (context) => new SharedBoard(context),
};
