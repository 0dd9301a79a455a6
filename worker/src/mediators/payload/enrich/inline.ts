import type { Message } from '@ganglion/shared/message';
import { firstElement, ownText, serializeXml } from '@ganglion/shared/xml';
import { ConfigError, type Site } from '../../../compiler/index.ts';
import type { ResourceKey } from '../../../resources/index.ts';
import { Fault } from '../../../runtime/index.ts';
import { expressionArgument } from '../format/argument.ts';
import { JSON_SYNTAX } from '../format/json.ts';
import { compileHoles, placeholdersIn, type Syntax, TEXT_SYNTAX } from '../format/placeholders.ts';
import { XML_SYNTAX } from '../format/xml.ts';
import { asMarkup } from '../recognize.ts';
import { copyOf, type Material } from './material.ts';

const BRACED = /\{[^\s",<>{}\]]+\}/;

/** @param opening What the template holds before its first expression. */
function syntaxOf(opening: string): Syntax {
  if (/^\s*</.test(opening)) return XML_SYNTAX;
  return /^\s*[[{"]/.test(opening) ? JSON_SYNTAX : TEXT_SYNTAX;
}

/** The content of `<source type="inline">`, or else what its key names. */
export function inlineSource(key: ResourceKey | undefined, site: Site): (message: Message) => Material | undefined {
  const element = firstElement(site.element);
  const template = element ? serializeXml(element) : ownText(site.element);
  if (key && template.trim() === '') {
    return (message) => {
      const resource = key.find(message);
      return resource?.xml ? copyOf([resource.xml]) : resource?.text;
    };
  }
  if (template === '') throw new ConfigError('required-element', 'add some XML or text, or the attribute "key"');
  const found = site.dialect.enrichExpandsInline ? [...placeholdersIn(template, BRACED)] : [];
  if (found.length === 0) return () => (element ? copyOf([element]) : template);

  const syntax = syntaxOf(template.slice(0, found[0]?.start));
  const holes = found.map(({ text, start, end }) => ({
    argument: expressionArgument(syntax.unescape(text.startsWith('$') ? text : text.slice(1, -1)), site),
    start,
    end,
  }));
  const render = compileHoles(template, holes, syntax, site);
  return (message) => {
    const filled = render(message);
    const nodes = asMarkup(filled);
    if (element && !nodes)
      throw new Fault('The inline source is not well-formed XML once its expressions are filled in');
    return nodes ? { kind: 'xml', nodes } : filled;
  };
}
