import fc from 'fast-check';
import { XmlDocument as Reference, XmlParseError } from 'libxml2-wasm';
import { expect, it } from 'vitest';
import { append, childElements, cloneNode, parseElement, parseXml, serializeXml, textOf, XmlError } from './index.ts';

const pick = fc.constantFrom;
const run = (...parts) => fc.array(pick(...parts), { maxLength: 4 }).map((all) => all.join(''));
const CHARACTERS = ['x', ' ', '\n', '\r\n', '\t', 'é', '😀', '>', ']', '&lt;', '&amp;', '&quot;', '&#13;', '&#x1F600;'];

const attribute = fc.oneof(
  fc.tuple(pick('k', 'é', 'p:k', 'q:k2', 'xml:note'), run(...CHARACTERS)),
  fc.tuple(pick('xmlns', 'xmlns:p', 'xmlns:q'), pick('urn:1', 'urn:2')),
  fc.constant(['xmlns', '']),
);
const attributes = fc
  .uniqueArray(attribute, { maxLength: 3, selector: ([name]) => name })
  .map((all) => all.map(([name, value], index) => (index % 2 ? `\n${name} = '${value}'` : ` ${name}="${value}"`)));
const misc = pick('<!-- c -->', '<!---->', '<?pi?>', '<?pi a?b ?>', '\n');
const { child } = fc.letrec((tie) => ({
  element: fc
    .tuple(pick('a', 'b-1.c', '_名', 'p:a', 'q:b'), attributes, fc.array(tie('child'), { maxLength: 4 }))
    .map(([name, all, inner]) => `<${name}${all.join('')}${inner.length ? `>${inner.join('')}</${name} >` : '/>'}`),
  child: fc.oneof({ maxDepth: 3 }, run(...CHARACTERS), misc, pick('<![CDATA[<&]]>', '<![CDATA[]]]]>'), {
    weight: 3,
    arbitrary: tie('element'),
  }),
}));
const documents = fc
  .tuple(pick('', '<?xml version="1.0"?>', "<?xml version='1.0' standalone='no' ?>"), misc, child, child, misc)
  .map(([head, before, a, b, after]) => `${head}${before}<r xmlns:p="urn:1" xmlns:q="urn:3">${a}${b}</r>${after}`);

const NOISE = [
  ...'<>&;"\'=/:!?-[] \n1a#×\u0001\uFFFE',
  '',
  ']]>',
  '--',
  '&#0;',
  '&#xD800;',
  '&no;',
  '<a>',
  '</a>',
  'xml',
];
const mutated = fc
  .tuple(documents, fc.noBias(fc.nat()), fc.nat(2), pick(...NOISE))
  .map(([text, at, removed, noise]) => [...text].toSpliced(at % [...text].length, removed, noise).join(''));

/** The canonical form by libxml2, or its complaints. */
function readByReference(text) {
  try {
    const document = Reference.fromString(text);
    try {
      return { text: document.eval('string(/)'), canonical: document.canonicalizeToString() };
    } finally {
      document.dispose();
    }
  } catch (error) {
    return { complaint: error.message, malformed: error instanceof XmlParseError };
  }
}

function tryParse(text) {
  try {
    return parseXml(text);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
  }
}

it.each([
  ['generated', documents, 500],
  ['mutated', mutated, 4000],
])('accepts, refuses and reads %s documents as libxml2 does', (_name, texts, numRuns) => {
  const outcomes = new Set();
  fc.assert(
    fc.property(texts, (text) => {
      const expected = readByReference(text);
      // libxml2 also checks that a namespace is a URI, which XML does not ask for and Synapse does not do.
      fc.pre(expected.malformed !== false && !/not a valid URI/.test(expected.complaint));
      const document = tryParse(text);
      outcomes.add(document === undefined);
      expect(document === undefined, expected.complaint).toBe(expected.malformed === true);
      if (!document) return;
      expect(textOf(document)).toBe(expected.text);
      expect(readByReference(serializeXml(document)).canonical).toBe(expected.canonical);
    }),
    { seed: 1, numRuns },
  );
  expect(outcomes).toContain(false);
});

const meaning = (node) =>
  node.kind === 'element'
    ? [node.uri, node.local, node.attributes.map(meaning), node.children.map(meaning)]
    : [node.kind, node.uri, node.local ?? node.target, node.value];
const elementsOf = (parent) => childElements(parent).flatMap((element) => [element, ...elementsOf(element)]);

it('round-trips any element: in place, cloned, or moved to another tree', () => {
  const elements = fc.tuple(documents.map(tryParse).filter(Boolean), fc.nat()).map(([document, index]) => {
    const all = elementsOf(document);
    return all[index % all.length];
  });
  fc.assert(
    fc.property(elements, elements, (element, target) => {
      expect(meaning(parseElement(serializeXml(element)))).toEqual(meaning(element));
      expect(serializeXml(cloneNode(element))).toBe(serializeXml(element));
      const host = cloneNode(target);
      append(host, element);
      expect(meaning(parseElement(serializeXml(host)))).toEqual(meaning(host));
    }),
    { seed: 1, numRuns: 500 },
  );
});
