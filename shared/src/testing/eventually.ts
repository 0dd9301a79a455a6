import { vi } from 'vitest';

/** Waits for what happens in the background, for far longer than it ever takes. */
export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 50_000, interval: 25 });
}
