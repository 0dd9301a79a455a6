import { parseXml, textOf } from '@ganglion/shared/xml';
import { describe, expect, test } from 'vitest';
import { toText } from '../../expressions/xpath/index.ts';
import { loadXPath2 } from './index.ts';

const { compile } = await loadXPath2();
const document = parseXml('<o xmlns:m="urn:m"><m:n k="b">2</m:n><m:n k="a">5</m:n></o>');
const literals = [];
const scope = {
  namespaces: new Map([
    ['m', 'urn:m'],
    ['fn', 'http://www.w3.org/2005/02/xpath-functions'],
  ]),
  variable(prefix, local) {
    if (prefix === 'ctx') return (env) => env[local] ?? null;
    return local === 'body' ? () => document.children : undefined;
  },
  function(_prefix, local, args) {
    if (local !== 'get-property') return undefined;
    literals.push(args[0].value);
    return ([name], env) => env[toText(name)] ?? null;
  },
};
const evaluate = (source) => compile(source, scope)({ n: '3', a: 'first' }, document);

describe('XPath 2.0', () => {
  test.each([
    ['string-join(for $n in //m:n return $n/@k, "+")', 'b+a'],
    ['if (max(//m:n) gt 4) then "high" else "low"', 'high'],
    ['$ctx:n + 1', 4],
    ['empty($ctx:missing)', true],
    ['count($body/m:n)', 2],
    ['for $body in 7 return $body', 7],
    ['fn:upper-case(get-property(//m:n[2]/@k))', 'FIRST'],
    ['xs:date("2020-02-28") + xs:dayTimeDuration("P2D")', '2020-03-01'],
    ['format-date(xs:date("2020-02-28"), "[D01]/[M01]")', '28/02'],
    ['matches("ABC", "^a", "i")', true],
    ['format-number(//m:n[1], "0.00")', '2.00'],
    ['count(tokenize("aXbxc", "x", "i"))', 3],
  ])('%s', (source, expected) => {
    expect(evaluate(source)).toBe(expected);
  });

  test('gives the nodes of the tree itself, and several values as text nodes', () => {
    expect(evaluate('//m:n[last()]')[0]).toBe(document.children[0].children[1]);
    expect(evaluate('tokenize("a,b", ",")').map(textOf)).toEqual(['a', 'b']);
  });

  test('shows the host a literal argument while compiling', () => {
    compile('get-property("colour")', scope);
    expect(literals).toContain('colour');
  });

  test.each([
    ['1 +', 'syntax'],
    ['$nothing', 'unknown-variable'],
    ['nothing()', 'unknown-function'],
    ['//x:y', 'unbound-prefix'],
  ])('refuses %s when it compiles', (source, kind) => {
    expect(() => compile(source, scope)).toThrow(expect.objectContaining({ kind }));
  });
});
