import { describe, expect, it } from 'vitest';
import { compileRegex } from '../index.ts';
import { safeLengths } from './cost.ts';
import { parseRegex } from './parse.ts';

describe('matches', () => {
  it.each([
    ['gold|goldfish', 'goldfish', 'a goldfish'],
    ['ex(?i)press', 'exPRESS', 'EXpress'],
    ['(?i:ex)press', 'EXpress', 'exPRESS'],
    ['(?i)[^a]é', 'bé', 'Aé'],
    ['(?i)été', 'éTé', 'ÉTÉ'],
    ['(?iu)été', 'ÉTÉ', 'ete'],
    ['(?i)\\p{Lu}', 'b', '1'],
    ['(?i)(a)\\1', 'aA', 'ab'],
    ['.', '🚚', '\u0085'],
    ['(?s)a.', 'a\n', 'a'],
    ['(?m)^a$\\R^b$', 'a\r\nb', 'a b'],
    ['a$\\n?b?', 'a\n', 'a\nb'],
    ['(?x) \\d{2} - \\d  # a code', '12-3', '12 - 3'],
    ['\\Q1.5*\\E+', '1.5**', '125'],
    ['\\p{Alpha}+', 'abc', 'é'],
    ['(?U)\\w\\p{IsLatin}\\p{InGreek}\\p{javaDigit}', 'éaα1', 'éαα1'],
    ['[a-z&&[^aeiou]]+', 'xyz', 'xaz'],
    ['[^a[0-9]\\W]', 'b', '1'],
    ['[]\\w-.{]+\\@\\-}', ']a-.{@-}', '/@-}'],
    ['\\s\\h', '\t\u00a0', '\u00a0\t'],
    ['\\d++5?x|\\d++5', '15x', '15'],
    ['\\x{41}\\0102\\u0043\\cJ\\ud83d\\ude9a', 'ABC\n🚚', 'ABC'],
    ['(?<q>[ab]).*\\k<q>(?<!bb)', 'axa', 'bb'],
    ['é\\b.', 'é ', 'éa'],
  ])('%s takes %j but not %j', (pattern, yes, no) => {
    const regex = compileRegex(pattern);
    expect([regex.matches(yes), regex.matches(no)]).toEqual([true, false]);
  });
});

describe('groups', () => {
  it('are numbered as written, whatever is atomic', () => {
    const regex = compileRegex('(?>v)(\\d++)\\.(?<minor>\\d+)(-rc)?');
    expect(regex.groupCount).toBe(3);
    expect(regex.match('v1.20')).toEqual(['v1.20', '1', '20', undefined]);
    expect(regex.match('at v1.20')).toBeUndefined();
    expect(regex.find('at v1.20')?.[2]).toBe('20');
    expect(regex.replaceAll('v1.2 v3.4', '${minor}\\$$10$3')).toBe('2$10 4$30');
    expect(regex.replaceFirst('v1.2 v3.4', '$1')).toBe('1 v3.4');
    expect(() => regex.replaceAll('v1.2', '$4')).toThrow('there is no group 4');
  });

  it('stay out of a split', () => {
    expect(compileRegex('(,)').split(',a,,b,,')).toEqual(['', 'a', '', 'b']);
    expect(compileRegex(',').split('a,b,c', 2)).toEqual(['a', 'b,c']);
    expect(compileRegex('').split('ab')).toEqual(['a', 'b']);
  });
});

describe('errors', () => {
  it('come at compile time for a pattern that is too large', () => {
    expect(() => compileRegex('a'.repeat(40_000))).toThrow('a pattern of this size');
  });

  it.each([
    ['(a', 'a group is never closed'],
    ['[a', 'a character class is never closed'],
    ['*a', "a '*' has nothing to repeat"],
    ['/{id}', "a '{' starts no repetition"],
    ['[z-a]', 'a character range is illegal'],
    ['\\y', '\\y is not an escape'],
    ['\\p{Nope}', 'the character property Nope is unknown'],
    ['\\Ga', '\\G cannot be translated'],
  ])('name what is wrong with %s', (pattern, cause) => {
    expect(() => compileRegex(pattern)).toThrow(cause);
  });
});

describe('the time limit', () => {
  it.each([
    ['(a+)+', `${'a'.repeat(60)}!`],
    ['(a|a)*', `${'a'.repeat(60)}!`],
    ['(a?){60}', `${'a'.repeat(30)}!`],
    ['.*a.*a.*a.*a.*b', 'a'.repeat(5000)],
  ])('stops %s', (pattern, text) => {
    const regex = compileRegex(pattern, { timeLimitMs: 20 });
    const stopped = { limit: true, message: expect.stringContaining('time limit of 20 ms') };
    expect(() => regex.matches(text)).toThrow(expect.objectContaining(stopped));
  });

  it.each(['gold|fish', '.*gold.*', '(\\w+\\.)*\\w+', '[\\w.]+@\\w+\\.\\w+', '(?i)\\d{1,3}(,\\d{3})*'])(
    'needs no watchdog for %s on ordinary text',
    (pattern) => {
      expect(safeLengths(parseRegex(pattern).root, 20_000_000).whole).toBeGreaterThan(200);
    },
  );
});
