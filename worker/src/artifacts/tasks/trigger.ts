import type { Turn } from '@ganglion/shared/state';
import { boolean, ConfigError, element, integer, optional, type Reader } from '../../compiler/index.ts';
import { cron } from './cron.ts';

/** When a task fires. A turn's `count` is the number of firings before it. */
export interface Trigger {
  readonly timing: string;
  first(): Turn;
  after(fired: Turn): Turn;
}

export const trigger: Reader<Trigger> = element(
  {
    interval: optional(integer, 'Seconds between firings. The first is at once.'),
    count: optional(integer, 'How often it fires in the whole cluster. For ever if absent or -1.'),
    once: optional(boolean, 'Fires once, as a trigger with no `interval` or `cron` does.', false),
    cron: optional(cron, 'When it fires, in place of `interval`.'),
  },
  ({ interval, count = -1, once, cron: calendar }) => {
    if (calendar && interval !== undefined) {
      throw new ConfigError('conflicting-attributes', 'use "cron" or "interval", not both');
    }
    if (interval !== undefined && interval < 1 && count !== 1 && !once) {
      throw new ConfigError('invalid-value', '"interval" must be at least 1 second');
    }
    const repeats = !once && (calendar !== undefined || interval !== undefined);
    if (!repeats && !once && count > 1) {
      throw new ConfigError('required-attribute', `add an "interval" at which to fire ${count} times`);
    }
    const total = !repeats ? 1 : count > 0 ? count : Number.POSITIVE_INFINITY;
    const intervalMs = (interval ?? 0) * 1000;
    const following = (dueAt: number): number | undefined => {
      const now = Date.now();
      if (calendar) return calendar.next(now);
      // Firings that were missed are not made up for.
      return dueAt + intervalMs > now ? dueAt + intervalMs : now + intervalMs;
    };
    return {
      timing: `${calendar?.text ?? interval} ${total}`,
      first: () => ({ dueAt: calendar ? calendar.next(Date.now()) : Date.now(), count: 0 }),
      after: ({ dueAt = 0, count: before = 0 }) => ({
        dueAt: before + 1 < total ? following(dueAt) : undefined,
        count: before + 1,
      }),
    };
  },
);
