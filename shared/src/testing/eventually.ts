import { vi } from 'vitest';

/** Waits for what happens in the background, for far longer than it ever takes. */
export function eventually<T>(check: () => T | Promise<T>, timeoutMs = 50_000): Promise<T> {
  return vi.waitFor(check, { timeout: timeoutMs, interval: 25 });
}
