import { expect, it } from 'vitest';
import * as xml from './index.ts';

const { createElement, parseElement, serializeXml } = xml;

it.each([
  ['append', (r, [a]) => xml.append(r, a), '<r><b/><c><d/></c><a/></r>'],
  ['appendAll of its own children', (r) => xml.appendAll(r, r.children), '<r><a/><b/><c><d/></c></r>'],
  ['insertAfter', (_, [a, b]) => xml.insertAfter(b, [a]), '<r><b/><a/><c><d/></c></r>'],
  ['replaceNode with its content', (_, [, , c]) => xml.replaceNode(c, c.children), '<r><a/><b/><d/></r>'],
  ['replaceNode with a sibling', (_, [a, , c]) => xml.replaceNode(c, [a]), '<r><b/><a/></r>'],
  ['detach', (_, [, b]) => xml.detach(b), '<r><a/><c><d/></c></r>'],
  ['setChildren', (r, [a, , c]) => xml.setChildren(r, [c.children[0], a]), '<r><d/><a/></r>'],
  ['setText', (r) => xml.setText(r, '<&'), '<r>&lt;&amp;</r>'],
])('%s keeps parents right', (_name, edit, expected) => {
  const root = parseElement('<r><a/><b/><c><d/></c></r>');
  const before = [...root.children];
  edit(root, before);
  expect(serializeXml(root)).toBe(expected);
  for (const node of [...before, ...root.children]) expect(node.parent === root).toBe(root.children.includes(node));
});

it('sets, replaces and detaches attributes', () => {
  const root = parseElement('<r a="1" b="2"/>');
  xml.setAttribute(root, 'a', '"\n');
  xml.detach(root.attributes[1]);
  expect(serializeXml(root)).toBe('<r a="&quot;&#10;"/>');
  expect(xml.attributeOf(root, 'b')).toBeUndefined();
});

it('moves 100,000 siblings at once', () => {
  const root = parseElement(`<r xmlns:p="u">${'<a>p:x</a><b/>'.repeat(50_000)}</r>`);
  xml.detachAll(root.children.filter(({ local }) => local === 'b'));
  expect(createElement('s', '', '', root.children).children).toHaveLength(50_000);
  expect(root.children).toEqual([]);
});

it('keeps a prefix that only content uses, wherever the element goes', () => {
  const root = parseElement('<r xmlns:s="urn:s" xmlns:unused="urn:u"><fault><code>s:Server</code></fault></r>');
  const [fault] = xml.childElements(root);
  const expected = '<fault xmlns:s="urn:s"><code>s:Server</code></fault>';
  expect(serializeXml(fault)).toBe(expected);
  expect(serializeXml(xml.cloneNode(fault))).toBe(expected);
  expect(serializeXml(createElement('to', 'urn:other', 's', [fault]))).toBe(
    `<s:to xmlns:s="urn:other">${expected}</s:to>`,
  );
});

it('keeps the default namespace that an xsi:type relies on', () => {
  const root = parseElement(
    '<r xmlns="urn:d" xmlns:p="urn:p" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><p:a i:type="T"/></r>',
  );
  expect(xml.lookupNamespace(xml.cloneNode(root.children[0]), '')).toBe('urn:d');
});

it('declares what names need', () => {
  const root = createElement('r', 'urn:d', '', [createElement('plain'), createElement('a', 'urn:a', 'p')]);
  xml.setAttribute(root.children[1], 'k', 'v', 'urn:k', 'p');
  expect(serializeXml(root)).toBe(
    '<r xmlns="urn:d"><plain xmlns=""/><p:a xmlns:p="urn:a" xmlns:ns1="urn:k" ns1:k="v"/></r>',
  );
});

it('lists the namespaces in scope, innermost first', () => {
  const [inner] = parseElement('<r xmlns="d" xmlns:p="1" xmlns:q="2"><a xmlns="" xmlns:p="3"/></r>').children;
  expect(Object.fromEntries(xml.namespacesInScope(inner))).toEqual({ p: '3', q: '2' });
});

it('writes only what can be read back', () => {
  const root = createElement('r', '', '', [new xml.XmlText(']]>', true), new xml.XmlComment('a--b-')]);
  expect(xml.textOf(parseElement(serializeXml(root)))).toBe(']]>');
  expect(() => serializeXml(createElement('r', '', '', ['\0']))).toThrow('XML cannot hold the character U+0000');
  expect(['a-1', 'é', '1a', 'a:b', ''].map(xml.isXmlName)).toEqual([true, true, false, false, false]);
});
