import { isXmlName } from '@ganglion/shared/xml';
import { ConfigError, named, oneOf, optional, text } from '../../compiler/index.ts';

/** How `scatter-gather` and `foreach` are told what to make of their results. */
export const resultFields = {
  resultType: named(
    'result-content-type',
    optional(oneOf('JSON', 'XML'), 'Whether the results form a JSON array or an XML element.'),
  ),
  enclosingElement: named('result-enclosing-element', optional(text, 'The name of that element.')),
  variable: named('target-variable', optional(text, 'The variable that gets the results.')),
};

/** The name of the element that holds the results, or nothing if they are JSON. */
export function enclosingElementOf(
  resultType: 'JSON' | 'XML' | undefined,
  name: string | undefined,
): string | undefined {
  if (!resultType) throw new ConfigError('required-attribute', 'add the attribute "result-content-type"');
  if (resultType === 'JSON') return undefined;
  if (!name || !isXmlName(name))
    throw new ConfigError('required-attribute', 'XML results need an element name in "result-enclosing-element"');
  return name;
}
