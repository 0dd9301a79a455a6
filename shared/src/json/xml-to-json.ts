import type { XmlAttribute, XmlElement } from '../xml/index.ts';
import { splitName } from '../xml/index.ts';
import { JsonError } from './error.ts';
import { isJsonNumberText } from './number.ts';
import { parseJson } from './parse.ts';
import type { JsonSettings } from './settings.ts';
import { JsonNumber, type JsonObject, type JsonValue } from './value.ts';
import { ARRAY_INSTRUCTION, JSON_ARRAY, JSON_ELEMENT, JSON_OBJECT, JSON_VALUE, xmlNameToKey } from './xml-names.ts';

/** What the patterns in the settings compile to. */
export interface TextPattern {
  matches(text: string): boolean;
  replaceAll(text: string, replacement: string): string;
}

/** Converts an element, which becomes the only key unless it is a wrapper such as `jsonObject`. */
export function xmlToJson(
  element: XmlElement,
  settings: JsonSettings,
  compilePattern: (source: string) => TextPattern,
): JsonValue {
  return new Converter(settings, compilePattern).root(element);
}

const WRAPPERS = [JSON_OBJECT, JSON_ARRAY, JSON_ELEMENT];
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const BLANK = /^[ \t\r\n]*$/;

class Converter {
  private readonly keepString: TextPattern | undefined;
  private readonly replace: TextPattern | undefined;

  constructor(
    private readonly settings: JsonSettings,
    compilePattern: (source: string) => TextPattern,
  ) {
    this.keepString = settings.keepStringPattern ? compilePattern(settings.keepStringPattern) : undefined;
    this.replace = settings.replacePattern ? compilePattern(settings.replacePattern) : undefined;
  }

  root(element: XmlElement): JsonValue {
    const key = this.key(element);
    const value = this.content(element);
    if (key === JSON_VALUE) return typeof value === 'string' && isQuoted(value) ? parseJson(value) : value;
    return WRAPPERS.includes(key) ? value : new Map([[key, value]]);
  }

  private content(element: XmlElement): JsonValue {
    const { settings } = this;
    if (settings.nilAttribute && element.attributes.some(isNil)) return null;

    let text = '';
    let members: Members | undefined;
    for (const child of element.children) {
      if (child.kind === 'text') {
        text += child.value;
      } else if (child.kind === 'element') {
        members ??= new Members(this.attributes(element));
        members.add(this.key(child), this.content(child));
      } else if (child.kind === 'instruction' && child.target === ARRAY_INSTRUCTION && settings.readArrayInstructions) {
        members ??= new Members(this.attributes(element));
        members.announceArray(this.instructionKey(child.value.trim()));
      }
    }

    const blank = BLANK.test(text);
    if (members && !blank)
      throw new JsonError(`Mixed content is not supported: '${excerpt(text)}' in <${element.local}>`);
    if (members) return unwrap(members.object);

    const attributes = this.attributes(element);
    if (text === '' || (blank && !settings.preserveSpaces)) {
      return attributes ?? (settings.nullForEmptyElement && !settings.nilAttribute ? null : '');
    }
    return attributes?.set('$', this.scalar(text)) ?? this.scalar(text);
  }

  private attributes(element: XmlElement): JsonObject | undefined {
    const { preserveNamespaces, namespaceDeclarations, namespaceSeparator } = this.settings;
    const declares = preserveNamespaces && namespaceDeclarations && element.namespaces.length > 0;
    if (!declares && element.attributes.length === 0) return undefined;

    const object: JsonObject = new Map();
    for (const { prefix, uri } of declares ? element.namespaces : []) {
      object.set(prefix === '' ? '@xmlns' : `@xmlns${namespaceSeparator}${prefix}`, uri);
    }
    for (const attribute of element.attributes) {
      const { prefix, local, value } = attribute;
      // Names that differ only by namespace keep their prefixes, so that neither value is lost.
      const clashes = prefix !== '' && element.attributes.some((other) => other !== attribute && other.local === local);
      object.set(`@${clashes ? prefix + namespaceSeparator + local : this.key(attribute)}`, value);
    }
    return object;
  }

  private key({ prefix, local }: { readonly prefix: string; readonly local: string }): string {
    const key = xmlNameToKey(local);
    return prefix !== '' && this.settings.preserveNamespaces ? prefix + this.settings.namespaceSeparator + key : key;
  }

  private instructionKey(name: string): string | undefined {
    return name === '' ? undefined : this.key(splitName(name));
  }

  private scalar(text: string): JsonValue {
    if (!this.settings.autoPrimitive) return text;
    if (this.keepString?.matches(text)) return this.replace?.replaceAll(text, this.settings.replacement) ?? text;
    if (text === 'true' || text === 'false') return text === 'true';
    if (text === 'null') return null;
    return isJsonNumberText(text) ? new JsonNumber(normalizeExponent(text)) : text;
  }
}

/** Collects child elements. A repeated name makes one array, also when other elements stand in between. */
class Members {
  /** Kept apart from `object`, where an array may also be the value of a single element. */
  private arrays: Map<string, JsonValue[]> | undefined;
  private nextIsArray = false;

  constructor(readonly object: JsonObject = new Map()) {}

  add(key: string, value: JsonValue): void {
    if (this.nextIsArray || this.object.has(key)) this.arrayFor(key).push(value);
    else this.object.set(key, value);
    this.nextIsArray = false;
  }

  /** Without a key, the announcement is about the next element. */
  announceArray(key: string | undefined): void {
    if (key === undefined) this.nextIsArray = true;
    else this.arrayFor(key);
  }

  private arrayFor(key: string): JsonValue[] {
    this.arrays ??= new Map();
    let array = this.arrays.get(key);
    if (!array) {
      const first = this.object.get(key);
      array = first === undefined ? [] : [first];
      this.arrays.set(key, array);
      this.object.set(key, array);
    }
    return array;
  }
}

/** A wrapper leaves no key, unless it has siblings: they need an object to live in. */
function unwrap(object: JsonObject): JsonValue {
  if (object.size !== 1) return object;
  for (const [key, value] of object) if (WRAPPERS.includes(key)) return value;
  return object;
}

function isNil({ local, uri, value }: XmlAttribute): boolean {
  return local === 'nil' && value === 'true' && (uri === '' || uri === XSI);
}

function isQuoted(text: string): boolean {
  return text.length >= 2 && text.startsWith('"') && text.endsWith('"');
}

function excerpt(text: string): string {
  const trimmed = text.trim();
  return trimmed.length > 80 ? `${trimmed.slice(0, 80)}…` : trimmed;
}

/** Spells a number that has an exponent as Java's `BigDecimal` does: `1e3` is `1E+3`, and `15e-1` is `1.5`. */
function normalizeExponent(text: string): string {
  const parts = /^(-?)(\d+)(?:\.(\d+))?e([+-]?\d{1,9})$/i.exec(text);
  if (!parts) return text;
  const [, sign, whole = '', fraction = '', exponent] = parts;
  const digits = (whole + fraction).replace(/^0+(?=\d)/, '');
  const scale = fraction.length - Number(exponent);
  const magnitude = digits.length - 1 - scale;
  if (scale === 0) return sign + digits;
  if (scale > 0 && magnitude >= -6) {
    const padded = digits.padStart(scale + 1, '0');
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  return `${sign}${mantissa}E${magnitude < 0 ? '' : '+'}${magnitude}`;
}
