import { describe, expect, it } from 'vitest';
import { parseElement, parseFragment, parseXml, qualifiedName, serializeXml, textOf } from './index.ts';

describe('parseXml', () => {
  it.each([
    ['', 'the document has no root element (line 1, column 1)'],
    ['{"a":1}', 'text is not allowed before the root element (line 1, column 1)'],
    ['<a>\r\n <b></a>', 'expected </b> but found </a> (line 2, column 5)'],
    ['<a><b>', '<b> is never closed (line 1, column 7)'],
    ['<a/><b/>', '<b> is a second root element (line 1, column 5)'],
    ['<a>x & y</a>', '"&" must be written as "&amp;" (line 1, column 6)'],
    ['<a>&nbsp;</a>', "the entity &nbsp; is not one of XML's five; write the character itself (line 1, column 4)"],
    ['<a>\n\u0001</a>', 'XML cannot hold the character U+0001 (line 2, column 1)'],
    ['<a>\uD800</a>', 'XML cannot hold the character U+D800 (line 1, column 4)'],
    ['<m:a/>', 'the prefix of m:a is not declared; add xmlns:m="..." (line 1, column 1)'],
    ['<a xmlns:p="u" xmlns:q="u" p:k="" q:k=""/>', 'the attribute q:k appears twice (line 1, column 1)'],
    ['<a k=1/>', 'expected an attribute value in quotes but found "1" (line 1, column 6)'],
    ['\n<?xml version="1.0"?><a/>', 'the XML declaration must be at the very start (line 2, column 1)'],
    ['<!DOCTYPE a><a/>', 'a DOCTYPE is not allowed here; remove it (line 1, column 1)'],
  ])('refuses %j', (text, message) => {
    expect(() => parseXml(text)).toThrow(expect.objectContaining({ message, limit: false }));
  });

  it('skips a DOCTYPE on request, and never expands its entities', () => {
    const doctype = `<!DOCTYPE a [<!-- it's ] --><!ENTITY e "]>">]>`;
    expect(serializeXml(parseXml(`${doctype}<a/>`, { allowDoctype: true }))).toBe('<a/>');
    expect(() => parseXml(`${doctype}<a>&e;</a>`, { allowDoctype: true })).toThrow('the entity &e;');
  });

  it('limits depth', () => {
    const nested = (depth) => `${'<a>'.repeat(depth)}x${'</a>'.repeat(depth)}`;
    expect(serializeXml(parseXml(nested(1000)))).toBe(nested(1000));
    const reason = 'elements nest deeper than the limit of 1000';
    expect(() => parseXml(nested(1001))).toThrow(expect.objectContaining({ reason, limit: true, column: 3001 }));
    expect(() => parseXml(nested(3), { maxDepth: 2 })).toThrow('limit of 2');
  });

  it('records positions', () => {
    const positions = new Map();
    parseXml('<a>\r\n  <b k="1"\n     xml:lang="en"/></a>', { positions });
    expect([...positions].map(([node, { line, column }]) => `${qualifiedName(node)} ${line}:${column}`)).toEqual([
      'a 1:1',
      'b 2:3',
      'k 2:6',
      'xml:lang 3:6',
    ]);
  });

  it('makes one node of text and CDATA that touch', () => {
    expect(parseElement('<a> <![CDATA[<]]>&amp;</a>').children).toMatchObject([{ value: ' <&', cdata: true }]);
  });

  it('copes with 100,000 attributes and declarations on one element', () => {
    const pairs = Array.from({ length: 100_000 }, (_, n) => ` xmlns:p${n}="u${n}" p${n}:k="&lt;"`);
    const root = parseElement(`<a${pairs.join('')}/>`, { positions: new Map() });
    expect(parseElement(serializeXml(root)).attributes.at(-1)).toMatchObject({ uri: 'u99999', value: '<' });
  });
});

it('parses a fragment into nodes without a parent', () => {
  const nodes = parseFragment('x<a>1</a><b>2</b>');
  expect(nodes.map(textOf)).toEqual(['x', '1', '2']);
  expect(nodes.some((node) => node.parent)).toBe(false);
  expect(() => parseFragment('</a>')).toThrow('</a> closes nothing');
});
