/** Bends a value to the types that a schema names. What cannot be bent is left for validation to report. */

import { isJsonNumberText, JsonNumber, type JsonObject, type JsonValue } from '@ganglion/shared/json';
import { isSchema, type Schema, type SchemaDocuments } from './document.ts';
import { patternOf } from './pattern.ts';

type Coercion = (value: JsonValue) => JsonValue;

const unchanged: Coercion = (value) => value;

/** The given value is not changed. */
export function compileCoercion(documents: SchemaDocuments): Coercion {
  const known = new Map<Schema, Coercion>();

  const compile = (schema: unknown): Coercion => {
    if (!isSchema(schema)) return unchanged;
    const existing = known.get(schema);
    if (existing) return existing;
    // Registered before its parts are compiled, since a schema may refer to itself.
    const steps: Coercion[] = [];
    const coercion: Coercion = (value) => steps.reduce((current, step) => step(current), value);
    known.set(schema, coercion);
    if (typeof schema.$ref === 'string') steps.push(compile(documents.follow(schema.$ref)));
    if (Array.isArray(schema.allOf)) steps.push(...schema.allOf.map(compile));
    if (schema.type !== undefined) steps.push(toOneOf([schema.type].flat()));
    steps.push(ofProperties(schema, compile), ofItems(schema, compile));
    return coercion;
  };
  return compile(documents.byUri.get(documents.mainUri));
}

function toOneOf(types: readonly unknown[]): Coercion {
  return (value) => {
    if (types.includes(typeOf(value)) || (value instanceof JsonNumber && types.includes('number'))) return value;
    for (const type of types) {
      const converted = convert(value, type);
      if (converted !== undefined) return converted;
    }
    return value;
  };
}

function typeOf(value: JsonValue): string {
  if (value === null) return 'null';
  if (value instanceof JsonNumber) return Number.isInteger(Number(value.text)) ? 'integer' : 'number';
  return Array.isArray(value) ? 'array' : typeof value;
}

function convert(value: JsonValue, type: unknown): JsonValue | undefined {
  if (type === 'array') return [value];
  if (value === null || value instanceof Map || Array.isArray(value)) return undefined;
  const text = value instanceof JsonNumber ? value.text : String(value);
  switch (type) {
    case 'string':
      return text;
    case 'boolean':
      return text === 'true' || text === 'false' ? text === 'true' : undefined;
    case 'null':
      return text === '' || text === 'null' ? null : undefined;
    case 'number':
    case 'integer':
      return toNumber(text);
    default:
      return undefined;
  }
}

/** Takes `+7`, `007` and `.5` too, and keeps all other digits as they are. */
function toNumber(text: string): JsonNumber | undefined {
  const tidy = text
    .trim()
    .replace(/^\+(?=[\d.])/, '')
    .replace(/^(-?)0+(?=\d)/, '$1')
    .replace(/^(-?)\./, (_, sign) => `${sign}0.`);
  return isJsonNumberText(tidy) ? new JsonNumber(tidy) : undefined;
}

function ofProperties(schema: Schema, compile: (schema: unknown) => Coercion): Coercion {
  const entriesOf = (keyword: unknown): [string, Coercion][] =>
    Object.entries(isSchema(keyword) ? keyword : {}).map(([name, inner]) => [name, compile(inner)]);
  const named = new Map(entriesOf(schema.properties));
  const patterned = entriesOf(schema.patternProperties).map(([source, coerce]) => ({
    pattern: patternOf(source),
    coerce,
  }));
  const additional = compile(schema.additionalProperties);
  return (value) => {
    if (!(value instanceof Map)) return value;
    const coerced: JsonObject = new Map();
    for (const [name, member] of value) {
      const coerce = named.get(name) ?? patterned.find(({ pattern }) => pattern.test(name))?.coerce ?? additional;
      coerced.set(name, coerce(member));
    }
    return coerced;
  };
}

function ofItems({ prefixItems, items, additionalItems }: Schema, compile: (schema: unknown) => Coercion): Coercion {
  const leading = ([prefixItems, items].find(Array.isArray) ?? []).map(compile);
  const rest = compile(Array.isArray(items) ? additionalItems : items);
  return (value) => (Array.isArray(value) ? value.map((item, index) => (leading[index] ?? rest)(item)) : value);
}
