import { DEFAULT_LIMITS } from '@ganglion/shared/config';
import { safeLengths } from './cost.ts';
import { parseRegex } from './parse.ts';
import { unsupported } from './reader.ts';
import { parseReplacement } from './replacement.ts';
import { translate } from './translate.ts';
import { withTimeLimit } from './watchdog.ts';

/** The whole match at index 0, then each group. A group that took no part is undefined. */
export type RegexGroups = (string | undefined)[];

/**
 * A `java.util.regex` pattern. Any method may throw a `RegexError` whose `limit` is true.
 * Unlike in Java, a reference to a group that took no part matches the empty text, and a group inside a
 * repetition only remembers the last round.
 */
export interface JavaRegex {
  readonly pattern: string;
  readonly groupCount: number;
  /** Whether the whole text matches. */
  matches(text: string): boolean;
  /** The groups, if the whole text matches. */
  match(text: string): RegexGroups | undefined;
  /** The groups of the first match anywhere in the text. */
  find(text: string): RegexGroups | undefined;
  /** The replacement may hold `$1`, `${name}` and backslash escapes. */
  replaceAll(text: string, replacement: string): string;
  replaceFirst(text: string, replacement: string): string;
  /** As `String.split`: a positive `limit` caps the parts, and 0 drops the empty ones at the end. */
  split(text: string, limit?: number): string[];
}

export interface RegexOptions {
  /** How long one call may take. */
  readonly timeLimitMs?: number;
}

/** Far below the engine's pace, so that an unwatched match ends well within the limit. */
const STEPS_PER_MS = 20_000;
/** Beyond this the engine's backtracking stack may overflow, which the watchdog reports. */
const MAX_UNWATCHED_LENGTH = 100_000;
const LARGE_SOURCE_LENGTH = 10_000;

/** Throws a `RegexError` if the pattern is invalid, or uses one of the few features that have no translation. */
export function compileRegex(pattern: string, options: RegexOptions = {}): JavaRegex {
  const { timeLimitMs = DEFAULT_LIMITS.regexMs } = options;
  const parsed = parseRegex(pattern);
  const { source, flags, slots } = translate(pattern, parsed);
  const whole = nativeRegex(pattern, `^(?:${source})$`, flags);
  const first = nativeRegex(pattern, source, flags);
  const anywhere = nativeRegex(pattern, source, `${flags}g`);
  // The bound takes sets as they are written, which the `i` flag widens.
  const safe = flags.includes('i') ? { whole: -1, search: -1 } : safeLengths(parsed.root, timeLimitMs * STEPS_PER_MS);

  /** A watchdog costs a thread, so it only runs where the pattern could be slow on a text of this length. */
  function bounded<T>(text: string, safeLength: number, task: () => T): T {
    const quick = text.length <= safeLength && text.length <= MAX_UNWATCHED_LENGTH;
    return quick ? task() : withTimeLimit(pattern, timeLimitMs, task);
  }

  function groupsOf(found: RegExpExecArray | null): RegexGroups | undefined {
    return found ? slots.map((slot) => found[slot]) : undefined;
  }

  function replace(text: string, replacement: string, count: number): string {
    let parts: (string | number)[] | undefined;
    let result = '';
    let end = 0;
    let done = 0;
    for (const found of text.matchAll(anywhere)) {
      parts ??= parseReplacement(replacement, parsed);
      result += text.slice(end, found.index);
      for (const part of parts) result += typeof part === 'string' ? part : (found[slots[part] ?? 0] ?? '');
      end = found.index + found[0].length;
      if (++done === count) break;
    }
    return result + text.slice(end);
  }

  function split(text: string, limit: number): string[] {
    const parts: string[] = [];
    let end = 0;
    for (const found of text.matchAll(anywhere)) {
      if (parts.length + 1 === limit) break;
      if (found.index === 0 && found[0] === '') continue;
      parts.push(text.slice(end, found.index));
      end = found.index + found[0].length;
    }
    if (parts.length === 0) return [text];
    parts.push(text.slice(end));
    while (limit === 0 && parts.at(-1) === '') parts.pop();
    return parts;
  }

  return {
    pattern,
    groupCount: parsed.groupCount,
    matches: (text) => bounded(text, safe.whole, () => whole.test(text)),
    match: (text) => groupsOf(bounded(text, safe.whole, () => whole.exec(text))),
    find: (text) => groupsOf(bounded(text, safe.search, () => first.exec(text))),
    replaceAll: (text, replacement) => bounded(text, safe.search, () => replace(text, replacement, Infinity)),
    replaceFirst: (text, replacement) => bounded(text, safe.search, () => replace(text, replacement, 1)),
    split: (text, limit = 0) => bounded(text, safe.search, () => split(text, limit)),
  };
}

function nativeRegex(pattern: string, source: string, flags: string): RegExp {
  try {
    const regex = new RegExp(source, flags);
    // The engine compiles on first use, and only then finds a pattern too large.
    if (source.length > LARGE_SOURCE_LENGTH) withTimeLimit(pattern, DEFAULT_LIMITS.regexMs, () => regex.test(''));
    return regex;
  } catch {
    throw unsupported(pattern, 'a pattern of this size');
  }
}
