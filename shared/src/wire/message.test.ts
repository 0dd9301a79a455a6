import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonNumber } from '../json/index.ts';
import { HeaderList, OperationScope, rawBody } from '../message/index.ts';
import {
  createElement,
  parseElement,
  serializeXml,
  setAttribute,
  XmlComment,
  XmlInstruction,
  XmlText,
} from '../xml/index.ts';
import { decode, encode, MESSAGE, REPLY, UnknownFormatError, VALUE } from './index.ts';

const text = fc.oneof(
  fc.string(),
  fc.string({ unit: 'binary' }),
  fc.constantFrom('\ud800', '\0', '__proto__', ']]>', '\r\n'),
);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const few = (arbitrary) => fc.array(arbitrary, { maxLength: 3 });
const bytes = fc.uint8Array().map((array) => Buffer.from(array));
const plain = (fields) => fc.record(fields, { noNullPrototype: true });

const { json, element, node } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      text,
      fc.boolean(),
      fc.constant(null),
      fc.constantFrom('1.50', '-0', '1E+400', '12345678901234567890123').map((digits) => new JsonNumber(digits)),
    ),
    few(tie('json')),
    few(fc.tuple(text, tie('json'))).map((entries) => new Map(entries)),
  ),
  element: fc
    .tuple(
      fc.constantFrom('a', 'b', 'not a name'),
      fc.constantFrom('', 'urn:x', 'urn:y'),
      few(tie('node')),
      maybe(text),
    )
    .map(([local, uri, children, value]) => {
      const made = createElement(local, uri, uri && 'p', children);
      if (value !== undefined) setAttribute(made, 'a', value);
      if (uri === 'urn:y') made.namespaces = [{ prefix: 'p', uri }];
      return made;
    }),
  node: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(text, fc.boolean()).map(([value, cdata]) => new XmlText(value, cdata)),
    text.map((value) => new XmlComment(value)),
    text.map((value) => new XmlInstruction('target', value)),
    tie('element'),
  ),
}));

const value = fc.oneof(
  text,
  fc.boolean(),
  plain({ kind: fc.constant('number'), type: fc.constant('LONG'), text: fc.bigInt().map(String) }),
  plain({ kind: fc.constant('deferred'), address: text }),
  plain({ kind: fc.constant('json'), json }),
  plain({ kind: fc.constant('xml'), nodes: few(node) }),
);
const scope = few(fc.tuple(text, value)).map((entries) => new Map(entries));
const headers = few(fc.tuple(text, text)).map((pairs) => new HeaderList(pairs.flat()));

const message = plain({
  flow: plain({
    id: fc.uuid(),
    configuration: text,
    replyTo: fc.constantFrom({ kind: 'job' }, { kind: 'none' }, { kind: 'client', inbox: 'a' }),
    startBy: fc.maxSafeNat(),
    deadline: fc.maxSafeNat(),
    clientKey: maybe(text),
    clientType: maybe(text),
  }),
  id: text,
  path: text,
  body: fc.oneof(
    fc.tuple(bytes, maybe(text), maybe(text)).map((parts) => rawBody(...parts)),
    plain({ kind: fc.constant('json'), text }),
    plain({ kind: fc.constant('json'), value: json }),
    plain({
      kind: fc.constant('xml'),
      envelope: element,
      attachments: maybe(few(plain({ id: text, contentType: text, bytes }))),
    }),
  ),
  headers,
  properties: scope,
  axis2: scope,
  variables: scope,
  notes: scope,
  operation: fc.tuple(scope, fc.boolean()).map((parts) => new OperationScope(...parts)),
  addressing: plain({ to: maybe(text), toIsClients: maybe(fc.boolean()), action: maybe(text), relatesTo: maybe(text) }),
  isResponse: fc.boolean(),
  isFault: fc.boolean(),
  isRest: fc.boolean(),
  service: text,
  position: few(plain({ block: text, next: fc.nat(), guarded: maybe(fc.boolean()), parameters: maybe(scope) })),
  faultHandlers: few(text),
  lineage: few(plain({ split: text, id: maybe(text), index: fc.nat(), total: fc.nat() })),
  visits: fc.dictionary(fc.constantFrom('api:A/0', 'proxy:P/1/2'), fc.nat(), { noNullPrototype: true }),
  promised: fc.boolean(),
  unattended: fc.boolean(),
  pinned: fc.boolean(),
  failure: maybe(plain({ status: fc.nat(), cause: text, handled: fc.boolean() })),
  trace: maybe(text),
});

const RUNS = { seed: 20_261, numRuns: 400 };

test('any message context survives the wire format', () => {
  fc.assert(
    fc.property(message, (sent) => {
      expect(decode(MESSAGE, encode(MESSAGE, sent))).toEqual(sent);
    }),
    RUNS,
  );
});

test('any reply survives it', () => {
  fc.assert(
    fc.property(plain({ status: fc.nat(), statusText: maybe(text), headers, body: bytes }), (sent) => {
      expect(decode(REPLY, encode(REPLY, sent))).toEqual(sent);
    }),
    RUNS,
  );
});

test('a node taken from a payload keeps the prefixes that its ancestors declared', () => {
  const [item] = parseElement('<list xmlns:u="urn:units"><item type="u:kg"/></list>').children;
  const { nodes } = decode(VALUE, encode(VALUE, { kind: 'xml', nodes: [item] }));
  expect(serializeXml(nodes[0])).toBe('<item xmlns:u="urn:units" type="u:kg"/>');
});

test('a later version is refused by name', () => {
  const frame = encode(VALUE, 'text');
  frame[0] = 2;
  expect(() => decode(VALUE, frame)).toThrow(new UnknownFormatError(2));
});
