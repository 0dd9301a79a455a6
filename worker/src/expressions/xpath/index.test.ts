import { createElement, parseElement, parseXml, textOf } from '@ganglion/shared/xml';
import { describe, expect, it, vi } from 'vitest';
import { compileXPath, XPathTypeError } from './index.ts';

const ORDER = parseXml(
  '<order id="A7" xml:lang="en-GB" xmlns:p="urn:tax"><buyer>Acme</buyer><!--rush--><?route north?><lines>' +
    '<line n="1"><sku>P1</sku><qty>2</qty><price>1.50</price></line>' +
    '<line n="2" gift="yes"><sku>P2</sku><qty>10</qty><price>20</price></line>' +
    '<line n="3"><sku>P3</sku><qty>1</qty><price>0.25</price></line></lines>' +
    '<p:rate>20</p:rate><div>9</div><note> a<![CDATA[<b>]]> </note></order>',
);
const VARIABLES = { missing: null, text: 'abc', two: 2, list: [parseElement('<list><i>x</i><i>y</i></list>')] };

const options = (root = () => ORDER) => ({
  namespaces: new Map([['t', 'urn:tax']]),
  variable: (prefix, local) => (prefix === 'ctx' ? () => VARIABLES[local] : undefined),
  function: (prefix, local) => {
    if (prefix === '' && local === 'echo') return ([value]) => value;
    if (prefix === 't' && local === 'here') return (_args, _env, { node, position }) => `${node.local}${position}`;
  },
  root,
});

function run(source, root) {
  const value = compileXPath(source, options(root && (() => root)))(undefined);
  return Array.isArray(value) ? value.map(textOf) : value;
}

describe('evaluation', () => {
  it.each([
    ['//line[last() - 1]/sku', ['P2']],
    ['//line[price < 2][2]/sku', ['P3']],
    ['//line[last() div 2]/sku', ['P1']],
    ['//missing < true()', false],
    ['//line[2][price < 2]', []],
    ['count(//line/*[1])', 3],
    ['count((//line/*)[1])', 1],
    ['//line[3]/preceding-sibling::line[1]/sku', ['P2']],
    ['(//line[3]/preceding-sibling::line)[1]/sku', ['P1']],
    ['//line[3]/preceding::qty[1]', ['10']],
    ['count(//line[2]/preceding::lines)', 0],
    ['//line[1]/following::sku', ['P2', 'P3']],
    ['//@gift/following::sku', ['P2', 'P3']],
    ['//@gift/preceding::sku', ['P1']],
    ['//line[@n = //line[1]/qty]/sku', ['P2']],
    ['//line[3]/sku | //buyer | //@id | //buyer', ['A7', 'Acme', 'P3']],
    ['//buyer/namespace::p', ['urn:tax']],
    ['count(//buyer/namespace::* | //buyer/namespace::p)', 2],
    ['name(//t:*)', 'p:rate'],
    ['//rate', []],
    ['/order/@xml:lang', ['en-GB']],
    ["//comment() | //processing-instruction('route')", ['rush', 'north']],
    ['//note/text()', [' a<b> ']],
    ['//div div 2 * //div mod 7', 5.5],
    ["//missing != ''", false],
    ['//missing = false()', true],
    ["//line[1]/price = 1.5 and //line[1]/price != '1.5'", true],
    ["count(//sku[lang('EN')]) + count(//sku[lang('e')]) + count(id('A7'))", 3],
    ["substring('ganglion', 1.5, 2.6)", 'ang'],
    ["substring('ganglion', 0, 3)", 'ga'],
    ["substring('ganglion', 0 div 0, 3)", ''],
    ["concat(substring('aé😀z', 3, 1), string-length('aé😀z'))", '😀4'],
    ["translate('12-34 aa', 'aa- ', 'xy')", '1234xx'],
    ["normalize-space(' a \t b\u00a0 ')", 'a b\u00a0'],
    ["concat(number(' 12 '), number(''), number('0x10'), number('1e3'))", '12NaNNaN1000'],
    [
      "concat(0 * -1, ' ', 1 div 0, ' ', -0.00000012, ' ', 1500000000000000000000)",
      `0 Infinity -0.00000012 15${'0'.repeat(20)}`,
    ],
    ['round(-2.5)', -2],
    ["fn:upper-case('straße')", 'STRASSE'],
    ["lower-case('I', 'tr')", 'ı'],
    ["ends-with(//buyer, 'me')", true],
    ["evaluate(concat('//line[', 1 + 2, ']/price'))", ['0.25']],
    ["undeclared:echo('x')", 'x'],
    ["//line[t:here() = 'line2']/sku", ['P2']],
    ['//line[$ctx:two]/sku', ['P2']],
    ['$ctx:list/i[2]', ['y']],
    ['$ctx:list/i[. = /list/i[1]]', ['x']],
    ['($ctx:list | //lines)[count(//i) = 2]', ['xy']],
    ['$ctx:text/a', []],
    ['$ctx:missing', null],
    ["$ctx:missing = '' or $ctx:missing != '' or $ctx:missing < 1 or $ctx:missing = false()", false],
    ["concat($ctx:missing, '|', $ctx:missing + 1, '|', not($ctx:missing), $ctx:missing/a)", '|NaN|true'],
  ])('%s', (source, expected) => {
    expect(run(source)).toEqual(expected);
  });

  it('refuses a plain value where nodes are needed', () => {
    expect(() => run('sum($ctx:text)')).toThrow(new XPathTypeError('sum() needs nodes, but was given a string'));
  });

  it('shows a function its literal arguments when compiling', () => {
    const resolve = vi.fn(() => () => '');
    compileXPath("f('axis2', 1)", { ...options(), function: resolve });
    expect(resolve.mock.calls[0][2]).toMatchObject([{ kind: 'string', value: 'axis2' }, { kind: 'number' }]);
  });

  it.each([
    ['$ctx:text', 0],
    ["echo('x')", 0],
    ['$ctx:list/i[. = "x"]', 0],
    ['$ctx:text or //buyer', 0],
    ['string()', 1],
    ['t:here()', 1],
    ['concat(//buyer, //sku)', 1],
  ])('%s asks for the root %i times', (source, times) => {
    const root = vi.fn(() => ORDER);
    compileXPath(source, options(root))(undefined);
    expect(root).toHaveBeenCalledTimes(times);
  });
});

describe('compile errors', () => {
  it.each([
    ['', 'syntax', 'expected an expression but found the end at character 1'],
    ['//a[1', 'syntax', 'expected "]" but found the end at character 6'],
    ['a b', 'syntax', 'expected an operator or the end but found "b" at character 3'],
    ["a = 'b", 'syntax', 'the string is never closed at character 5'],
    ['up::a', 'syntax', 'there is no axis "up" at character 1'],
    ['a/name()', 'syntax', 'in XPath 1.0 a function such as name() cannot be a step of a path at character 3'],
    ['('.repeat(300), 'syntax', 'the expression nests deeper than 200 levels at character 201'],
    ['//m:a', 'unbound-prefix', 'the prefix of m:a is not declared; add xmlns:m="..."'],
    ['$trp:a', 'unknown-variable', 'there is no variable $trp:a'],
    ['t:concat(1, 2)', 'unknown-function', 'there is no function t:concat()'],
    ['substring(1)', 'unknown-function', 'substring() takes 2 or 3 arguments, not 1'],
  ])('%#: $2', (source, kind, message) => {
    expect(() => compileXPath(source, options())).toThrow(expect.objectContaining({ kind, message }));
  });
});

// Quadratic work on any of these would be billions of steps, and would not finish.
describe('100,000 siblings', () => {
  const count = 100_000;
  const order = (n) => createElement('order', '', '', [createElement('n', '', '', [String(n)])]);
  const orders = createElement(
    'orders',
    '',
    '',
    Array.from({ length: count }, (_, index) => order(index + 1)),
  );

  it.each([
    ['count(//order[n > 100])', count - 100],
    ['number(//order[last()]/n)', count],
    ['count(//order | //n)', 2 * count],
    ['count(//order/../order)', count],
    ['count(//order/following-sibling::order)', count - 1],
    ['count(//order/preceding::n)', count - 1],
    ['count(//order/following::absent)', 0],
    ['count(//order[n > preceding-sibling::order[1]/n])', count - 1],
    ['count(//order[not(following-sibling::order)])', 1],
    ['count(//order[n = //n])', count],
    ['count(//order[n = count(//order)])', 1],
    ['count(//order[n >= //n])', count],
    ['count(//order[number(n) = //n])', count],
    ['count(//order[n != //n])', count],
    ['count(//order[n | absent | .])', count],
    ['//n > //order', true],
  ])('%s', (source, expected) => {
    expect(run(source, orders)).toBe(expected);
  });
});
