import type { Message } from '@ganglion/shared/message';
import { firstElement, namespacesInScope, parseElement, textOf, type XmlNode } from '@ganglion/shared/xml';
import { element, oneOf, optional, required, type Site, text } from '../../compiler/index.ts';
import type { QueryVariable } from '../../engines/xquery/index.ts';
import { compileExpression } from '../../expressions/index.ts';
import { compilePlainXPath, toText } from '../../expressions/xpath/index.ts';
import { type ResourceKey, resourceKey } from '../../resources/index.ts';
import { Fault } from '../../runtime/index.ts';

const NODE_TYPES = ['DOCUMENT', 'DOCUMENT_ELEMENT', 'ELEMENT'] as const;
const ATOMIC_TYPES = ['STRING', 'BOOLEAN', 'INT', 'INTEGER', 'LONG', 'SHORT', 'BYTE', 'FLOAT', 'DOUBLE'] as const;

export interface Variable {
  readonly name: string;
  read(message: Message): QueryVariable | undefined;
}

type Lookup = (message: Message) => XmlNode | string | undefined;

export const variable = element(
  {
    name: required(text, 'The name of an external variable of the query.'),
    type: required(oneOf(...NODE_TYPES, ...ATOMIC_TYPES), 'The first three all bind a document node.'),
    value: optional(text, 'A literal value.'),
    key: optional(resourceKey, 'A resource that holds the value.'),
    expression: optional(text, 'Selects the value in the message, or in the resource. By default the payload.'),
  },
  ({ name, type, value, key, expression }, site): Variable => {
    const lookup: Lookup =
      value !== undefined ? () => value : key ? inResource(key, expression, site) : inMessage(expression, site);
    const isNode = NODE_TYPES.some((each) => each === type);
    const read = (message: Message): QueryVariable | undefined => {
      const found = lookup(message);
      if (found === undefined) return undefined;
      if (!isNode) return { type: type.toLowerCase(), text: typeof found === 'string' ? found : textOf(found) };
      if (typeof found === 'string' && found.trimStart().startsWith('<')) return parseElement(found);
      if (typeof found === 'object' && found.kind === 'element') return found;
      if (typeof found === 'object' && found.kind === 'document') return firstElement(found);
      throw new Fault(`the variable $${name} is of type ${type}, but its value is not an element`);
    };
    return { name, read };
  },
);

function inMessage(source: string | undefined, site: Site): Lookup {
  const { content } = site;
  if (source === undefined) return (message) => content.payload(message);
  const expression = compileExpression(source, site);
  return (message) =>
    (expression.language === 'xpath' ? expression.nodes(message)[0] : undefined) ?? expression.text(message);
}

function inResource(key: ResourceKey, source: string | undefined, site: Site): Lookup {
  const select = compilePlainXPath(source ?? '.', namespacesInScope(site.element));
  return (message) => {
    const resource = key.find(message);
    if (!resource) throw new Fault(`no resource has the key "${key.name(message)}"`);
    if (!resource.xml) return resource.text;
    const selected = select(resource.xml);
    return Array.isArray(selected) ? selected[0] : toText(selected);
  };
}
