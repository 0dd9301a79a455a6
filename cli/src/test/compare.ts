import { JsonNumber, type JsonValue, stringifyJson } from '@ganglion/shared/json';
import { childElements, qualifiedName, type XmlElement } from '@ganglion/shared/xml';
import { asJson, asXml } from './content.ts';

const SHOWN_CHARACTERS = 200;

/** Stands for any value that passes a test. */
export class Matcher {
  constructor(
    readonly description: string,
    readonly accepts: (text: string) => boolean,
  ) {}
}

export const ANYTHING = new Matcher('any value', () => true);

/** An object that may have further members. */
export class Including extends Map<string, Expected> {}

/** JSON in which matchers may stand for values. */
export type Expected = null | boolean | string | JsonNumber | Matcher | Expected[] | Map<string, Expected>;

export function containing(part: string): Matcher {
  return new Matcher(`text containing ${show(part)}`, (text) => text.includes(part));
}

export function show(value: Expected | undefined): string {
  const text = written(value);
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
}

function written(value: Expected | undefined): string {
  if (value === undefined) return 'nothing';
  if (value instanceof Matcher) return value.description;
  if (Array.isArray(value)) return `[${value.map(written).join(',')}]`;
  if (!(value instanceof Map)) return stringifyJson(value);
  return `{${[...value].map(([key, member]) => `${written(key)}:${written(member)}`).join(',')}}`;
}

function differ(path: string, expected: Expected | undefined, actual: Expected | undefined): string[] {
  return [`${path && `${path}: `}expected ${show(expected)}, got ${show(actual)}`];
}

/** How a text differs from what is expected of it, by meaning if that is JSON or XML. `null` expects no text at all. */
export function compare(expected: Expected, actual: string | undefined): string[] {
  if (expected === null) return actual === undefined ? [] : differ('', undefined, actual);
  if (actual === undefined) return differ('', expected, actual);
  if (expected instanceof Matcher) return expected.accepts(actual) ? [] : differ('', expected, actual);
  if (typeof expected === 'string') return compareWritten(expected, actual);
  if (typeof expected === 'boolean' || expected instanceof JsonNumber) return compare(written(expected), actual);
  const json = asJson(actual);
  return json === undefined ? [`expected JSON, got ${show(actual)}`] : compareJson(expected, json, '$');
}

function compareWritten(expected: string, actual: string): string[] {
  // YAML ends a block of text with a line break that its author may not mean.
  if (expected === actual || expected === `${actual}\n`) return [];
  const json = /^\s*[[{]/.test(expected) ? asJson(expected) : undefined;
  if (json) return compare(json, actual);
  const wanted = asXml(expected);
  if (!wanted) return compareText('', expected, actual);
  const found = asXml(actual);
  return found ? compareXml(wanted, found, `/${qualifiedName(wanted)}`) : [`expected XML, got ${show(actual)}`];
}

/** Shows long texts from shortly before the place where they part. */
function compareText(path: string, expected: string, actual: string): string[] {
  if (expected === actual) return [];
  let same = 0;
  while (expected[same] === actual[same]) same++;
  const fromThere = (text: string): string => (same > SHOWN_CHARACTERS / 2 ? `…${text.slice(same - 20)}` : text);
  return differ(path, fromThere(expected), fromThere(actual));
}

function compareJson(expected: Expected | undefined, actual: JsonValue | undefined, path: string): string[] {
  if (expected instanceof Map && actual instanceof Map) {
    const keys = new Set([...expected.keys(), ...(expected instanceof Including ? [] : actual.keys())]);
    return [...keys].flatMap((key) =>
      compareJson(expected.get(key), actual.get(key), /^\w+$/.test(key) ? `${path}.${key}` : `${path}[${show(key)}]`),
    );
  }
  if (Array.isArray(expected) && Array.isArray(actual)) {
    return pairs(expected, actual).flatMap(([wanted, found], index) => compareJson(wanted, found, `${path}[${index}]`));
  }
  if (typeof expected === 'string' && typeof actual === 'string') return compareText(path, expected, actual);
  const holds =
    expected instanceof Matcher
      ? actual !== undefined && expected.accepts(typeof actual === 'string' ? actual : written(actual))
      : written(expected) === written(actual);
  return holds ? [] : differ(path, expected, actual);
}

export function pairs<A, B>(left: readonly A[], right: readonly B[]): [A | undefined, B | undefined][] {
  return Array.from({ length: Math.max(left.length, right.length) }, (_, index) => [left[index], right[index]]);
}

function expandedName({ uri, local }: { readonly uri: string; readonly local: string }): string {
  return uri ? `{${uri}}${local}` : local;
}

function attributesOf({ attributes }: XmlElement): Map<string, string> {
  return new Map(attributes.map((attribute) => [expandedName(attribute), attribute.value]));
}

/** The text before each child element and after the last, without the white space around it. */
function textsOf({ children }: XmlElement): string[] {
  const texts = [''];
  for (const child of children) {
    if (child.kind === 'element') texts.push('');
    else if (child.kind === 'text') texts[texts.length - 1] += child.value;
  }
  return texts.map((text) => text.trim());
}

function compareXml(expected: XmlElement | undefined, actual: XmlElement | undefined, path: string): string[] {
  const [wantedTag, foundTag] = [expected, actual].map((each) => (each ? `<${expandedName(each)}>` : 'nothing'));
  if (!expected || !actual || wantedTag !== foundTag) return [`${path}: expected ${wantedTag}, got ${foundTag}`];
  const [wanted, found] = [attributesOf(expected), attributesOf(actual)];
  const attributes = [...new Set([...wanted.keys(), ...found.keys()])].flatMap((name) =>
    compareJson(wanted.get(name), found.get(name), `${path}/@${name}`),
  );
  const texts = pairs(textsOf(expected), textsOf(actual)).flatMap(([a = '', b = '']) => compareText(path, a, b));
  const counts = new Map<string, number>();
  const children = pairs(childElements(expected), childElements(actual)).flatMap(([a, b]) => {
    const name = qualifiedName(a ?? b ?? expected);
    const position = (counts.get(name) ?? 0) + 1;
    counts.set(name, position);
    return compareXml(a, b, `${path}/${name}${position > 1 ? `[${position}]` : ''}`);
  });
  return [...attributes, ...texts, ...children];
}
