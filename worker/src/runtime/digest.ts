import { hash } from 'node:crypto';

/** A short name for a long one: 96 bits, safe in a Redis key, a job id or a header. */
export function digest(name: string): string {
  return hash('sha1', name, 'base64url').slice(0, 16);
}
