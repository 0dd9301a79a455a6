import { parseXml } from '@ganglion/shared/xml';
import { DOMParser } from '@xmldom/xmldom';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import reference from 'xpath';
import { compileXPath } from './index.ts';

const pick = fc.constantFrom;
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

const { element: documents } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      pick('a', 'b', 'p:a'),
      pick('', ' x="1"', ' x="2" y="b"', ' p:x="3"'),
      fc.array(tie('child'), { maxLength: 3 }),
    )
    .map(([name, attributes, children]) => `<${name}${attributes}>${children.join('')}</${name}>`),
  child: fc.oneof({ maxDepth: 2 }, pick('1', '2', 'b', '<!--3-->', '<a>1</a>', '<b x="1">2</b>'), {
    weight: 3,
    arbitrary: tie('element'),
  }),
}));

// The reference gets `following` and `preceding` wrong, so it is given their definitions in terms of other axes.
const forReference = (source) =>
  source.replace(/(following|preceding)::/g, 'ancestor-or-self::node()/$1-sibling::node()/descendant-or-self::');

const axis = pick(
  ...['', '', '', 'descendant::', 'descendant-or-self::', 'self::', 'parent::', 'ancestor::', 'ancestor-or-self::'],
  ...['following-sibling::', 'preceding-sibling::'],
);
const test = pick('a', 'b', 'q:a', 'q:*', '*', '*', 'node()', 'text()', 'comment()');
const position = pick('1', '2', 'last()', 'last() - 1', 'position() > 1', 'position() mod 2 = 1');
const literal = pick('0', '1', '2', '1.5', "'1'", "'b'", "'12'");
const depth = { maxDepth: 1, depthIdentifier: 'expression' };

const { value: expressions, nodes: nodeSets } = fc.letrec((tie) => ({
  predicate: fc.oneof(depth, fc.constant(''), joined('[', fc.oneof(position, tie('boolean')), ']')),
  step: fc.oneof(
    { weight: 6, arbitrary: joined(axis, test, tie('predicate'), tie('predicate')) },
    pick('.', '..', 'following::a', 'following::node()', 'preceding::b', 'preceding::node()'),
  ),
  path: joined(
    pick('', '/', '//', '//'),
    fc.array(joined(tie('step'), pick('/', '/', '//')), { maxLength: 2 }).map((steps) => steps.join('')),
    fc.oneof({ weight: 4, arbitrary: tie('step') }, pick('@x', '@*', '@q:x', '@*[2]', '@x/..')),
  ),
  nodes: fc.oneof(
    { weight: 4, arbitrary: tie('path') },
    joined(tie('path'), ' | ', tie('path')),
    joined('(', tie('path'), ')[', position, ']', pick('', '/..', '/a')),
  ),
  operand: fc.oneof(literal, tie('nodes'), joined('count(', tie('nodes'), ')')),
  boolean: fc.oneof(
    tie('nodes'),
    joined('not(', tie('nodes'), ')', pick('', ' and @x', ' or b')),
    // Booleans are left out of `<`, where Jaxen departs from the specification.
    joined(tie('operand'), pick(' = ', ' != '), pick('true()', 'false()')),
    joined(tie('operand'), pick(' = ', ' != ', ' < ', ' <= ', ' > ', ' >= '), tie('operand')),
  ),
  value: fc.oneof(
    tie('boolean'),
    joined(pick('string(', 'string-length(', 'normalize-space(', 'boolean('), tie('operand'), ')'),
    joined(pick('concat(', 'contains(', 'starts-with(', 'substring-after('), tie('operand'), ', ', literal, ')'),
    joined('count(', tie('nodes'), ')', pick(' + ', ' - ', ' * ', ' div ', ' mod '), literal),
  ),
}));

/** The way from the document to a node, in either kind of tree. */
function address(node) {
  const parent = node.parent ?? node.parentNode ?? node.ownerElement;
  if (!parent) return '';
  const index = Array.from(parent.childNodes ?? parent.children).indexOf(node);
  return `${address(parent)}/${index < 0 ? `@${node.localName ?? node.local}` : index}`;
}
const comparable = (value) => (Array.isArray(value) ? value.map(address) : value);

it.each([
  ['node-sets', nodeSets],
  ['values', expressions],
])('agrees with the xpath package on %s', (_name, sources) => {
  const select = reference.useNamespaces({ q: 'urn:p' });
  const scope = { namespaces: new Map([['q', 'urn:p']]), variable() {}, function() {}, root: (root) => root };
  fc.assert(
    fc.property(fc.array(documents, { minLength: 2, maxLength: 2 }), sources, (content, source) => {
      // The declaration is no attribute in XPath, but the reference takes it for one.
      const xml = `<a xmlns:p="urn:p">${content.join('')}</a>`;
      const dom = new DOMParser().parseFromString(xml, 'text/xml').documentElement;
      dom.removeAttribute('xmlns:p');
      const actual = compileXPath(source, scope)(parseXml(xml).children[0]);
      expect(comparable(actual)).toEqual(comparable(select(forReference(source), dom)));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
