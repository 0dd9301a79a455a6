import { stringifyJson } from '@ganglion/shared/json';
import type { Value } from '@ganglion/shared/message';
import { serializeXml } from '@ganglion/shared/xml';

/** A property's value as Java's `toString` gives it. */
export function valueText(value: Value): string;
export function valueText(value: Value | undefined): string | undefined;
export function valueText(value: Value | undefined): string | undefined {
  if (typeof value !== 'object') return value === undefined ? undefined : String(value);
  if (value.kind === 'number') return value.text;
  if (value.kind === 'xml') return value.nodes.map(serializeXml).join('');
  return value.kind === 'json' ? stringifyJson(value.json) : value.address;
}
