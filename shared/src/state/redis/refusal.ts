import { ReplyError } from 'ioredis';
import { describeError } from '../../telemetry/errors.ts';
import { UnavailableError } from '../broker.ts';

/** Rethrows an error so that a refusal by Redis, as when it is full, is not taken for the fault of the step that met it. */
export function markRefusal(error: unknown): never {
  throw error instanceof ReplyError ? new UnavailableError(`Redis refused a command: ${describeError(error)}`) : error;
}
