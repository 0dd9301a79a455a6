import { isJsonNumberText, stringifyJson } from '@ganglion/shared/json';
import { isTrue } from '@ganglion/shared/message';
import { createElement } from '@ganglion/shared/xml';
import type { Content } from '../../../content/index.ts';
import { asJson, asJsonStructure, asMarkup } from '../recognize.ts';
import type { Argument } from './argument.ts';
import { type Encoder, enclosingTokens, type Syntax } from './placeholders.ts';

const STRING = /"(?:[^"\\]|\\.)*"/gs;

export function escapeJson(text: string): string {
  return stringifyJson(text).slice(1, -1);
}

function isScalar(text: string): boolean {
  return isJsonNumberText(text) || text === 'true' || text === 'false' || text === 'null';
}

/** The JSON that an argument holds or converts to, if it is more than text. */
export function structureOf(text: string, origin: Argument['origin'], content: Content): string | undefined {
  if (origin === 'literal') return undefined;
  if (asJsonStructure(text) !== undefined) return text;
  const nodes = origin === 'json-eval' ? undefined : asMarkup(text);
  return nodes && stringifyJson(content.toJson(createElement('jsonObject', '', '', nodes)));
}

/** How to write text that stands outside quotes. Where it would break the JSON as a value, it is given quotes. */
function bareText(before: string, after: string, origin: Argument['origin']): (text: string) => string {
  const isJson = (text: string): boolean => origin !== 'literal' && asJson(text) !== undefined;
  if (/^[,}]?$/.test(after) && /^:?$/.test(before)) {
    return (text) => (text === '' && origin !== 'literal' ? 'null' : isJson(text) ? text : stringifyJson(text));
  }
  if (/[[,]/.test(before) && /[,\]]/.test(after)) return (text) => (isJson(`[${text}]`) ? text : stringifyJson(text));
  return escapeJson;
}

export const JSON_SYNTAX: Syntax = {
  unescape: (text) => text,
  encoders(outline, { content }) {
    const enclosing = enclosingTokens(outline, STRING);
    return (hole): Encoder => {
      if (enclosing(hole)) return escapeJson;
      const { origin } = hole.argument;
      const before = outline.slice(0, hole.start).trimEnd().slice(-1);
      const bare = bareText(before, outline.slice(hole.end).trimStart().charAt(0), origin);
      return (text, { properties }) => {
        if (isScalar(text.trim())) return text;
        const quote = isTrue(properties.get('QUOTE_STRING_IN_PAYLOAD_FACTORY_JSON'));
        return structureOf(text, origin, content) ?? (quote ? stringifyJson(text) : bare(text));
      };
    };
  },
};
