import type { Message } from '@ganglion/shared/message';
import {
  appendAll,
  childrenNamed,
  cloneNode,
  createElement,
  detachAll,
  isXmlName,
  lookupNamespace,
  type XmlElement,
} from '@ganglion/shared/xml';
import { ConfigError, defineMediator, oneOf, optional, otherChildren, type Site, text } from '../../compiler/index.ts';
import { type Content, ensureSoapHeader, soapHeader } from '../../content/index.ts';
import { expression, valueOrExpression } from '../../expressions/index.ts';
import type { Action } from '../../runtime/index.ts';

const ADDRESSING_FIELDS = new Map<string, 'to' | 'from' | 'action' | 'faultTo' | 'replyTo' | 'relatesTo'>([
  ['To', 'to'],
  ['From', 'from'],
  ['Action', 'action'],
  ['FaultTo', 'faultTo'],
  ['ReplyTo', 'replyTo'],
  ['RelatesTo', 'relatesTo'],
]);

/** Sets one header to a value, or removes it when given none. */
type Setter = (message: Message, value: string | undefined) => void;

export const header = defineMediator({
  element: 'header',
  summary: 'Sets or removes an HTTP header, an addressing field such as `To`, or a SOAP header block.',
  fields: {
    name: optional(text, `An HTTP header; one of ${[...ADDRESSING_FIELDS.keys()].join(', ')}; or a prefixed name.`),
    action: optional(oneOf('set', 'remove'), 'Setting a SOAP block adds one; removing takes all of that name.', 'set'),
    scope: optional(oneOf('default', 'soap', 'transport'), '`transport` is HTTP; the others are SOAP.', 'default'),
    value: optional(text, 'The value, as written.'),
    expression: optional(expression, 'Computes the value.'),
    blocks: otherChildren('Elements to add as SOAP header blocks, in place of a `name`.'),
  },
  example: {
    flow: `<header name="X-Desk" scope="transport" expression="//desk"/>
<payloadFactory><format><sent xmlns="">\${headers['X-Desk']}</sent></format></payloadFactory>`,
    request: '<order><desk>north</desk></order>',
    response: '<sent>north</sent>',
  },
  build({ name, action, scope, value, expression, blocks }, site) {
    if (name === undefined) {
      if (blocks.length > 0 && action === 'set' && scope !== 'transport') return addInline(blocks, site);
      throw new ConfigError('required-attribute', 'add the attribute "name"');
    }
    const set = scope === 'transport' ? httpHeader(name) : (addressingField(name) ?? soapBlock(name, site));
    if (action === 'remove') return (message) => set(message, undefined);
    if (value === undefined && !expression && blocks.length > 0 && scope !== 'transport')
      return addInline(blocks, site);
    const read = valueOrExpression({ value, expression });
    return (message) => set(message, read(message) ?? '');
  },
});

function httpHeader(name: string): Setter {
  return ({ headers }, value) => (value === undefined ? headers.delete(name) : headers.set(name, value));
}

function addressingField(name: string): Setter | undefined {
  const field = ADDRESSING_FIELDS.get(name);
  if (!field) return undefined;
  return ({ addressing }, value) => {
    addressing[field] = value;
    if (field === 'to') addressing.toIsClients = false;
  };
}

function soapBlock(name: string, { element, content }: Site): Setter {
  const [prefix = '', local] = name.split(':');
  if (local === undefined) {
    const fix = 'give it a namespace prefix, or add scope="transport" for an HTTP header';
    throw new ConfigError('invalid-value', `the SOAP header "${name}" has no namespace; ${fix}`);
  }
  const uri = lookupNamespace(element, prefix);
  if (uri === undefined) throw new ConfigError('invalid-value', `the prefix of "${name}" is not declared`);
  if (!isXmlName(local)) throw new ConfigError('invalid-value', `"${name}" is not an XML name`);
  const matches = (parent: XmlElement | undefined): XmlElement[] => childrenNamed(parent, local, uri);
  return (message, value) => {
    if (value !== undefined) appendAll(editHeader(message, content), [createElement(local, uri, prefix, [value])]);
    else if (matches(soapHeader(content.envelope(message))).length > 0)
      detachAll(matches(editHeader(message, content)));
  };
}

function addInline(blocks: readonly Site[], { content }: Site): Action {
  const elements = blocks.map(({ element }) => cloneNode(element));
  return (message) =>
    appendAll(
      editHeader(message, content),
      elements.map((element) => cloneNode(element)),
    );
}

/** The SOAP Header, to change. It is made if there is none. */
function editHeader(message: Message, content: Content): XmlElement {
  return ensureSoapHeader(content.isJson(message) ? ownView(message, content) : content.editEnvelope(message));
}

/** A header is no part of a JSON payload, which therefore stays as it is instead of passing through XML. */
function ownView(message: Message, content: Content): XmlElement {
  const view = cloneNode(content.envelope(message));
  message.body = { kind: 'json', text: content.jsonText(message), view };
  return view;
}
