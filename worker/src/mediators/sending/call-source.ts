import { type Message, rawBody, type Value } from '@ganglion/shared/message';
import { cloneNode, parseElement } from '@ganglion/shared/xml';
import {
  ConfigError,
  element,
  oneOf,
  optional,
  otherChildren,
  type Reader,
  type Site,
  text,
  textContent,
} from '../../compiler/index.ts';
import { type Content, isEnvelope } from '../../content/index.ts';
import { compileExpression, valueText } from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';

type Supplier = (message: Message) => Value;

function selected(source: string, site: Site): Supplier {
  const expression = compileExpression(source, site);
  return (message) => {
    const found = expression.language === 'xpath' ? expression.nodes(message) : [];
    const nodes = found.filter((node) => node.kind === 'element');
    return nodes.length > 0 ? { kind: 'xml', nodes } : (expression.text(message) ?? '');
  };
}

function property(name: string): Supplier {
  return ({ properties }) => {
    const value = properties.get(name);
    if (value === undefined) throw new Fault(`the property ${name}, which is to be sent, is not set`);
    return value;
  };
}

/** XML and JSON are converted to the type that is asked for. Any other text is sent as it is. */
function setBody(request: Message, value: Value, contentType: string | undefined, content: Content): void {
  const written = typeof value === 'object' && value.kind === 'xml' ? undefined : valueText(value);
  const isVerbatim = contentType !== undefined && !/xml|json|form/i.test(contentType);
  if (written !== undefined && (isVerbatim || !/^\s*[<[{]/.test(written))) {
    request.body = rawBody(Buffer.from(written), contentType ?? 'text/plain');
    content.setType(request, contentType ?? 'text/plain');
  } else if (written !== undefined && !/^\s*</.test(written)) {
    content.setJsonText(request, written);
    content.setType(request, contentType ?? 'application/json');
  } else {
    const nodes =
      typeof value === 'object' && value.kind === 'xml' ? value.nodes.map(cloneNode) : [parseElement(written ?? '')];
    const [first] = nodes;
    if (first?.kind === 'element' && isEnvelope(first)) content.setEnvelope(request, first);
    else content.setPayload(request, nodes);
    if (contentType || request.isRest) content.setType(request, contentType ?? 'application/xml');
  }
}

/** Puts what is to be sent into a copy of the message. */
export const callSource: Reader<(request: Message) => void> = element(
  {
    type: optional(oneOf('custom', 'property', 'inline', 'body'), 'What its content is.', 'body'),
    contentType: optional(text, 'The type that it is sent as.'),
    written: textContent(text, "An expression, a property's name, or the payload as text."),
    markup: otherChildren('The payload as XML.'),
  },
  ({ type, contentType: given, written, markup }, site) => {
    const { content } = site;
    const contentType = given || undefined;
    if (type === 'body') return (request) => contentType && content.setType(request, contentType);
    if (written === '' && markup.length === 0)
      throw new ConfigError('required-content', `a source of type ${type} cannot be empty`);
    const inline: Value = markup.length > 0 ? { kind: 'xml', nodes: markup.map((each) => each.element) } : written;
    const supply = type === 'custom' ? selected(written, site) : type === 'property' ? property(written) : () => inline;
    return (request) => setBody(request, supply(request), contentType, content);
  },
);
