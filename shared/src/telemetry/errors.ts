import { getSystemErrorMap } from 'node:util';

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Such as `permission denied`, for an error of the operating system's. */
export function systemReason(error: unknown): string | undefined {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
}
