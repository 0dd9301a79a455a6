import { copyMessage, type Message } from '../../message/index.ts';
import { decode, encode, MESSAGE, VALUE } from '../../wire/index.ts';
import type { Item } from '../flows.ts';
import type { RedisContext, ScriptArgument } from '../redis/context.ts';
import { bytesIn, listIn } from '../redis/script.ts';
import type { Port } from '../state.ts';

/** How long Redis remembers an arrival, so that its repeat counts once and gets the same group. */
const REMEMBER_MS = 600_000;

export interface Gathered {
  /** The first arrival's message. */
  readonly base: Message;
  readonly parts: readonly Item[];
}

/** Groups of messages from different flows, in arrival order. Each name has at most one open group. */
export interface Gatherings {
  /** Gives the group if this arrival completes it, or the time if it opens one. `expected` is 0 for no number. */
  add(
    name: string,
    arrival: string,
    message: Message,
    part: Item,
    expected: number,
  ): Promise<{ gathered?: Gathered; openedAt?: number }>;
  isOpen(name: string, opener: string): Promise<boolean>;
  /** Completes the group that `opener` opened, unless another arrival has. */
  close(name: string, opener: string): Promise<Gathered | undefined>;
}

function inMemory(): Gatherings {
  const groups = new Map<string, { opener: string; expected: number; base: Message; parts: Item[] }>();
  const isOpen = (name: string, opener: string): boolean => groups.get(name)?.opener === opener;
  const take = (name: string): Gathered | undefined => {
    const group = groups.get(name);
    groups.delete(name);
    return group;
  };
  return {
    async add(name, arrival, message, part, expected) {
      const group = groups.get(name) ?? { opener: arrival, expected, base: copyMessage(message), parts: [] };
      groups.set(name, group);
      if (group.parts.push(part) === group.expected) return { gathered: take(name) };
      return { openedAt: isOpen(name, arrival) ? Date.now() : undefined };
    },
    isOpen: async (name, opener) => isOpen(name, opener),
    close: async (name, opener) => (isOpen(name, opener) ? take(name) : undefined),
  };
}

function onRedis(redis: RedisContext): Gatherings {
  async function gather(name: string, arrival: string, ...rest: ScriptArgument[]): ReturnType<Gatherings['add']> {
    const keys = ['group', 'parts', `arrival:${arrival}`, `claim:${arrival}`].map((key) =>
      redis.key(`gathering-${name}`, key),
    );
    const [openedAt, claimed] = listIn(
      await redis.run('gather', keys, [arrival, redis.limits.flowMs, REMEMBER_MS, ...rest]),
    );
    const [base, ...parts] = listIn(claimed).flatMap((frame) => bytesIn(frame) ?? []);
    if (base) return { gathered: { base: decode(MESSAGE, base), parts: parts.map((frame) => decode(VALUE, frame)) } };
    return { openedAt: Number(openedAt) || undefined };
  }
  return {
    add: (name, arrival, message, part, expected) =>
      gather(name, arrival, Date.now(), expected, encode(MESSAGE, message), encode(VALUE, part)),
    isOpen: async (name, opener) =>
      (await redis.client.hget(redis.key(`gathering-${name}`, 'group'), 'opener')) === opener,
    close: async (name, opener) => (await gather(name, opener)).gathered,
  };
}

export const GATHERINGS: Port<Gatherings> = { memory: inMemory, redis: onRedis };
