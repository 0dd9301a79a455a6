import { unescape as percentDecoded } from 'node:querystring';
import type { Message } from '@ganglion/shared/message';
import { parseTemplate } from 'url-template';
import { element, named, oneOf, optional, type Reader, required, type ValueType } from '../../compiler/index.ts';
import { dynamicText, valueText } from '../../expressions/index.ts';
import type { EndpointBuilder } from '../endpoint.ts';
import { backendUrl, definedLeaf } from './address.ts';
import { leafFields, unlessBlank } from './fields.ts';
import type { Destination } from './leaf.ts';

const LEGACY_PREFIX = 'legacy-encoding:';
const VARIABLE = /(?:uri\.var|query\.param)\.[^,:*}]*/g;

function hasVariables({ properties }: Message): boolean {
  return [...properties.keys()].some((name) => name.startsWith('uri.var.') || name.startsWith('query.param.'));
}

function legacyValue(value: string): string {
  return percentDecoded(value.replaceAll('+', ' ')).replaceAll('%', '%25');
}

/** RFC 6570, over the properties `uri.var.*` and `query.param.*`. */
const uriTemplate: ValueType<Destination['url']> = {
  name: 'URI template or $SYSTEM:NAME',
  parse(text, site) {
    const legacy = text.startsWith(LEGACY_PREFIX);
    const source = backendUrl.parse(legacy ? text.slice(LEGACY_PREFIX.length) : text, site);
    const names = source.match(VARIABLE);
    if (!names) return () => source;
    // A leading variable is the start of a URL, so its slashes must stay.
    const template = parseTemplate(source.replace(legacy ? /\{(?=\w)/g : /^\{(?=\w)/, '{+'));
    return (message) => {
      const values: Record<string, string> = {};
      let found = false;
      for (const name of names) {
        const value = valueText(message.properties.get(name));
        if (value === undefined) continue;
        values[name] = legacy ? legacyValue(value) : value;
        found = true;
      }
      return found || hasVariables(message) ? template.expand(values) : source;
    };
  },
};

const VERBS = oneOf('GET', 'POST', 'PUT', 'DELETE', 'PATCH', 'HEAD', 'OPTIONS');

const method: ValueType<Destination['method']> = {
  name: `${VERBS.name} or {expression}`,
  parse(text, site) {
    const { expression } = dynamicText.parse(text, site);
    if (expression) return (message) => expression.text(message);
    const verb = VERBS.parse(text, site);
    return () => verb;
  },
};

export const httpEndpoint: Reader<EndpointBuilder> = element(
  {
    url: named(
      'uri-template',
      required(uriTemplate, "The backend's URL, with `{uri.var.*}` and `{query.param.*}` variables."),
    ),
    method: optional(unlessBlank(method), "The verb. Without it the request's own is used, and its path appended."),
    ...leafFields,
  },
  ({ url, method, ...options }, site) =>
    definedLeaf(
      {
        suspendedText: 'Currently, HTTP endpoint',
        url,
        method,
        takesPostfix: (_, { mode }) => mode !== 'detached' || !method,
      },
      options,
      site,
    ),
);
