import { unescape as percentDecode } from 'node:querystring';
import type { Message } from '@ganglion/shared/message';
import { textOf } from '@ganglion/shared/xml';
import {
  AlreadyReported,
  ConfigError,
  didYouMean,
  element,
  oneOf,
  optional,
  otherChildren,
  type Reader,
  required,
  type Site,
  text,
  type Values,
} from '../../compiler/index.ts';
import { compileExpression } from '../compile.ts';
import { regex } from '../types.ts';
import { valueText } from '../values.ts';
import { parseUri, URI_PARTS, type Uri } from './uri.ts';

/** @param url The address that `url` and `param` look at. */
export type Condition = (message: Message, url: string) => boolean;

const SUBJECT = {
  type: optional(oneOf('header', 'param', 'url', 'property', 'soap'), 'What to look at.', 'header'),
  source: optional(
    text,
    'The name, in its exact letter case, of the header, query parameter or property; a part of the URL; or an XPath.',
  ),
};

function urlPart(uri: Uri, part: keyof Uri): string | undefined {
  const value = uri[part];
  if (value === undefined) return part === 'port' ? '-1' : undefined;
  return percentDecode(value);
}

function subject(
  { type, source }: Values<typeof SUBJECT>,
  site: Site,
): (message: Message, url: string) => string | undefined {
  if (source === undefined) {
    if (type === 'url') return (_, url) => url;
    throw new ConfigError('required-attribute', `the type "${type}" needs the attribute "source"`);
  }
  switch (type) {
    case 'header':
      return ({ headers }) => [...headers].find(([name]) => name === source)?.[1];
    case 'param':
      return (_, url) => new URLSearchParams(parseUri(url).query).getAll(source).at(-1);
    case 'property':
      return ({ properties }) => valueText(properties.get(source));
    case 'url': {
      const part = oneOf(...URI_PARTS).parse(source, site);
      return (_, url) => urlPart(parseUri(url), part);
    }
    case 'soap': {
      const xpath = compileExpression(source, site);
      return (message) => {
        const nodes = xpath.nodes(message);
        return nodes.length > 0 ? nodes.map(textOf).join('') : xpath.text(message);
      };
    }
  }
}

/** An element whose children are conditions. */
function combination(arity: 'one' | 'several', combine: (conditions: Condition[]) => Condition): Reader<Condition> {
  const doc = `${arity === 'one' ? 'One' : 'Any'} of \`equal\`, \`match\`, \`and\`, \`or\` and \`not\`. \`equal\` takes \`value\` and ignores letter case; \`match\` takes \`regex\`. Both take \`type\` (header, param, url, property or soap) and \`source\`.`;
  return element({ operands: otherChildren(doc) }, ({ operands }) => {
    if (operands.length === 0) throw new ConfigError('required-element', 'add a condition such as <equal> or <match>');
    for (const extra of arity === 'one' ? operands.splice(1) : []) {
      extra.warn('unused-element', 'only the first condition counts; join them with <and> or <or>');
    }
    const conditions = operands.flatMap((site) => site.attempt(() => readOperand(site))?.value ?? []);
    if (conditions.length < operands.length) throw new AlreadyReported();
    return combine(conditions);
  });
}

const all =
  (conditions: Condition[]): Condition =>
  (message, url) =>
    conditions.every((each) => each(message, url));
const any =
  (conditions: Condition[]): Condition =>
  (message, url) =>
    conditions.some((each) => each(message, url));
const none =
  (conditions: Condition[]): Condition =>
  (message, url) =>
    !conditions.some((each) => each(message, url));

const OPERANDS: ReadonlyMap<string, Reader<Condition>> = new Map([
  ['and', combination('several', all)],
  ['or', combination('several', any)],
  ['not', combination('one', none)],
  [
    'equal',
    element(
      { ...SUBJECT, value: required(text, 'What it must be, in any letter case.') },
      (values, site): Condition => {
        const read = subject(values, site);
        const expected = values.value.toLowerCase();
        return (message, url) => read(message, url)?.toLowerCase() === expected;
      },
    ),
  ],
  [
    'match',
    element({ ...SUBJECT, regex: required(regex, 'What the whole of it must match.') }, (values, site): Condition => {
      const read = subject(values, site);
      return (message, url) => {
        const actual = read(message, url);
        return actual !== undefined && values.regex.matches(actual);
      };
    }),
  ],
]);

function readOperand(site: Site): Condition {
  const { local } = site.element;
  const reader = OPERANDS.get(local);
  if (!reader)
    throw new ConfigError('unknown-element', `there is no such condition${didYouMean(local, OPERANDS.keys())}`);
  return reader.read(site);
}

/** A `<condition>` element. */
export const condition: Reader<Condition> = combination('one', all);
