import type { Port } from '../../state.ts';
import { inMemory } from './memory.ts';
import { onRedis } from './redis.ts';
import type { ReliableSequences } from './sequences.ts';

export * from './sequences.ts';

export const RELIABLE_SEQUENCES: Port<ReliableSequences> = { memory: inMemory, redis: onRedis };
