import type { Message } from '../../message/index.ts';
import { decode, encode, FORMAT_VERSION, MESSAGE } from '../../wire/index.ts';
import type { DeadLetter, DeadLetters, OpenedDeadLetter } from '../dead-letters.ts';
import type { RedisContext } from './context.ts';

/** A sorted set of ids by time, a hash of descriptions and a hash of messages. Only an operator deletes from them. */
export class RedisDeadLetters implements DeadLetters {
  private readonly keys: readonly [times: string, letters: string, messages: string];

  constructor(private readonly redis: RedisContext) {
    const key = (name: string): string => redis.key('dead-letters', name);
    this.keys = [key('times'), key('letters'), key('messages')];
  }

  async add(letter: DeadLetter, message: Message): Promise<void> {
    await this.redis.run('add-dead-letter', this.keys, [
      letter.id,
      letter.time,
      JSON.stringify(letter),
      encode(MESSAGE, message),
    ]);
  }

  async list(offset: number, count: number): Promise<DeadLetter[]> {
    const { client } = this.redis;
    const ids = count > 0 ? await client.zrevrange(this.keys[0], offset, offset + count - 1) : [];
    const letters = ids.length > 0 ? await client.hmget(this.keys[1], ...ids) : [];
    return letters.flatMap((letter): DeadLetter[] => (letter ? [JSON.parse(letter)] : []));
  }

  count(): Promise<number> {
    return this.redis.client.zcard(this.keys[0]);
  }

  async get(id: string): Promise<OpenedDeadLetter | undefined> {
    const { client } = this.redis;
    const [letter, frame] = await Promise.all([client.hget(this.keys[1], id), client.hgetBuffer(this.keys[2], id)]);
    if (!letter || !frame) return undefined;
    return { ...JSON.parse(letter), message: frame[0] === FORMAT_VERSION ? decode(MESSAGE, frame) : undefined };
  }

  async delete(id: string): Promise<boolean> {
    return (await this.redis.run('delete-dead-letter', this.keys, [id])) === 1;
  }
}
