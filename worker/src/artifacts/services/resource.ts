import type { Message } from '@ganglion/shared/message';
import {
  matchUriTemplate,
  type PathPattern,
  parseUriTemplate,
  parseUrlMapping,
  queryOf,
  type Scheme,
} from '@ganglion/shared/routing';
import { ConfigError, element, named, oneOf, optional, type Site, text, type ValueType } from '../../compiler/index.ts';
import { Fault } from '../../runtime/index.ts';
import { type Sequences, sequenceFields, sequencesOf } from './define.ts';
import { words } from './parameters.ts';

const HTTP_METHODS = ['GET', 'POST', 'PUT', 'DELETE', 'HEAD', 'OPTIONS', 'PATCH'] as const;

export interface Resource extends Sequences {
  readonly site: Site;
  readonly pattern: PathPattern;
  /** The mapping or template, as written. */
  readonly path: string | undefined;
  /** None means all. */
  readonly methods: readonly string[];
  readonly scheme: Scheme | undefined;
  readonly bindsTo: readonly string[] | undefined;
}

const methodList: ValueType<string[]> = {
  name: 'HTTP methods, separated by spaces',
  parse: (value, site) => words.parse(value, site).map((word) => oneOf(...HTTP_METHODS).parse(word, site)),
};

/** Gives the one scheme that is allowed, or none if both are. */
export const onlyScheme: ValueType<Scheme | undefined> = {
  name: 'http | https',
  parse(value, site) {
    const schemes = new Set(words.parse(value, site).map((word) => oneOf('http', 'https').parse(word, site)));
    return schemes.size === 1 ? [...schemes][0] : undefined;
  },
};

export const resource = element(
  {
    methods: optional(methodList, 'The methods that it takes. All by default.'),
    mapping: named('url-mapping', optional(text, 'An exact path, a prefix such as `/a/*`, or an extension: `*.csv`.')),
    template: named('uri-template', optional(text, 'A path such as `/orders/{id}`, which sets `uri.var.id`.')),
    protocol: optional(onlyScheme, 'The only scheme that it is served over.'),
    bindsTo: named('binds-to', optional(words, "Which of the API's listeners it is served on. All by default.")),
    ...sequenceFields,
  },
  (values, site): Resource => {
    const { methods = [], mapping, template, protocol: scheme, bindsTo } = values;
    if (mapping && template)
      throw new ConfigError('conflicting-attributes', 'keep "url-mapping" or "uri-template", not both');
    let pattern: PathPattern = { kind: 'any' };
    if (mapping) pattern = parseUrlMapping(mapping);
    if (template) pattern = parseUriTemplate(template);
    return { ...sequencesOf(values, site), site, pattern, path: mapping || template, methods, scheme, bindsTo };
  },
);

function decode(encoded: string): string {
  if (!encoded.includes('%')) return encoded;
  try {
    return decodeURIComponent(encoded);
  } catch {
    throw new Fault(`the URL holds a malformed percent escape in "${encoded}"`, { code: 400, status: 400 });
  }
}

/** Sets `uri.var.*` and `query.param.*` from what follows the API's context. */
export function readUrlParameters({ properties }: Message, pattern: PathPattern, target: string): void {
  if (pattern.kind === 'template') {
    const values = matchUriTemplate(pattern, target) ?? [];
    pattern.variables.forEach(({ name }, index) => void properties.set(`uri.var.${name}`, decode(values[index] ?? '')));
  }
  let property: string | undefined;
  let value = '';
  for (const piece of queryOf(target).split('&')) {
    const equals = piece.indexOf('=');
    const decoded = (): string => decode(piece.slice(equals + 1).replaceAll('+', ' '));
    if (equals >= 0) [property, value] = [`query.param.${piece.slice(0, equals)}`, decoded()];
    // Upstream takes a piece with no `=` for an unescaped `&` in the value before it.
    else if (piece) value += `&${decoded()}`;
    if (property) properties.set(property, value);
  }
}
