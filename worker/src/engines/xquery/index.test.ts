import { parseElement, serializeXml } from '@ganglion/shared/xml';
import { describe, expect, test } from 'vitest';
import { compileQuery } from './index.ts';

const resolve = (location) => (location === 'rates.xml' ? { key: 'rates', text: '<rate>4</rate>' } : undefined);

function run(text, variables = {}) {
  const result = compileQuery({ key: 'q', text }, Object.keys(variables), resolve)(new Map(Object.entries(variables)));
  return typeof result === 'object' ? serializeXml(result) : result;
}

describe('XQuery', () => {
  const payload = parseElement('<a><b k="2" j="a"/><b k="1" j="a"/><b k="1" j="b"/></a>');

  test('builds elements with namespaces, attributes and copies of the input', () => {
    const query = `declare variable $p as document-node() external;
      <m:r xmlns:m="urn:m" n="{count($p/a/b)}">{1, 2}x{$p//b[1]}{attribute z {1}[false()]}</m:r>`;
    expect(run(query, { p: payload })).toBe('<m:r xmlns:m="urn:m" n="3">1 2x<b k="2" j="a"/></m:r>');
    expect(payload.children).toHaveLength(3);
  });

  test('orders by several keys', () => {
    const query = `declare option x:y "z"; declare variable $p external;
      string-join(for $b in $p//b order by $b/@k, $b/@j descending return concat($b/@k, $b/@j), ' ')`;
    expect(run(query, { p: payload })).toBe('1b 1a 2a');
  });

  test('keeps the functions of two queries apart', () => {
    expect([1, 2].map((n) => run(`declare function local:f() { ${n} }; local:f()`))).toEqual(['1', '2']);
  });

  test('casts variables, and keeps every digit of a long', () => {
    const echo = (type, text) => run(`declare variable $v as xs:${type} external; <v>{$v}</v>`, { v: { type, text } });
    expect(echo('long', '9223322036854775801')).toBe('<v>9223322036854775801</v>');
    expect(echo('double', ' 2.50')).toBe('<v>2.5</v>');
    expect(echo('boolean', 'TRUE')).toBe('<v>true</v>');
    expect(() => echo('byte', '200')).toThrow('the variable $v is "200", which is not an xs:byte');
  });

  test('doc() reads resources and nothing else', () => {
    expect(run('doc("rates.xml")/rate * 2')).toBe('8');
    expect(() => run('doc("other.xml")')).toThrow('"q" refers to "other.xml", which is not a resource');
  });

  test('takes the settings of a prolog that change nothing', () => {
    const prolog =
      'declare ordering ordered; declare construction strip; declare copy-namespaces no-preserve, inherit;';
    expect(run(`xquery version "1.0"; ${prolog} <a/>`)).toBe('<a/>');
  });

  test('gives nothing for an empty result', () => {
    expect(run('()')).toBeUndefined();
  });

  test.each([
    ['<a>\n{1 +}</a>', /"q" does not compile: XPST0003: syntax error at line \d/],
    ['nothing()', /XPST0017/],
  ])('refuses %j when it compiles', (text, message) => {
    expect(() => compileQuery({ key: 'q', text }, [], resolve)).toThrow(message);
  });
});
