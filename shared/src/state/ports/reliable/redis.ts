import { randomUUID } from 'node:crypto';
import { type Codec, decode, encode } from '../../../wire/index.ts';
import type { RedisContext } from '../../redis/context.ts';
import { bytesIn, listIn } from '../../redis/script.ts';
import type { Creation, NumberRange, ReliableSequences } from './sequences.ts';

const CREATION: Codec<Creation, Creation> = { write: (creation) => creation, read: (header) => header };

function rangesIn(json: Buffer | undefined): NumberRange[] {
  return json ? JSON.parse(json.toString()) : [];
}

export function onRedis(redis: RedisContext): ReliableSequences {
  const keysOf = (name: string, message: string | undefined): string[] =>
    (message ? ['open', `ticket:${message}`] : ['open']).map((key) => redis.key(`reliable-${name}`, key));
  return {
    async number(name, message, isLast, { idleMs, keepMs }) {
      const fresh = randomUUID();
      const ticket = await redis.run('number-message', keysOf(name, message), [fresh, Number(isLast), idleMs, keepMs]);
      const [sequence = '', number, issuer] = listIn(ticket).map(String);
      return { sequence, number: Number(number), repeated: issuer !== fresh };
    },
    async advance(sequence, news, { keepMs }) {
      const [from, to] = news.acknowledged ?? [];
      const told = [news.creation && encode(CREATION, news.creation), news.last, news.delivered, news.reply, from, to];
      const keys = [redis.key(`reliable-${sequence}`, 'progress')];
      const known = await redis.run('advance-sequence', keys, [keepMs, ...told.map((each) => each ?? '')]);
      const [creation, last, delivered, replies, acknowledged] = listIn(known).map(bytesIn);
      return {
        creation: creation && decode(CREATION, creation),
        acknowledged: rangesIn(acknowledged),
        delivered: rangesIn(delivered),
        replies: rangesIn(replies),
        last: last && Number(last),
      };
    },
    async abandon(name, sequence, message) {
      await redis.run('abandon-sequence', keysOf(name, message), [sequence]);
    },
  };
}
