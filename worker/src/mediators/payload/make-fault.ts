import type { Message } from '@ganglion/shared/message';
import {
  appendAll,
  childElements,
  cloneNode,
  lookupNamespace,
  splitName,
  type XmlChild,
  XmlText,
} from '@ganglion/shared/xml';
import {
  boolean,
  ConfigError,
  defineMediator,
  element,
  oneOf,
  optional,
  optionalChild,
  otherChildren,
  text,
  textContent,
  valueElement,
} from '../../compiler/index.ts';
import {
  type Content,
  createEnvelope,
  createException,
  createFault,
  ensureSoapHeader,
  type FaultCode,
  NO_ADDRESS,
  NOTES,
  SOAP_12,
  SOAP_NAMESPACES,
  type SoapFault,
  soapHeader,
} from '../../content/index.ts';
import { type Expression, expression, valueOrExpression } from '../../expressions/index.ts';

type Version = 'soap11' | 'soap12' | 'pox';
type PerMessage<T> = (message: Message) => T;

const valueFields = {
  value: optional(text, 'A fixed value.'),
  expression: optional(expression, 'Gives the value for each message.'),
};

const faultCode = element(valueFields, ({ value, expression }, site): PerMessage<FaultCode> => {
  if (value === undefined) {
    const source = valueOrExpression({ value, expression });
    return (message) => ({ local: source(message)?.split(':').at(-1) ?? '', prefix: '', uri: undefined });
  }
  const { prefix, local } = splitName(value.trim());
  const uri = prefix ? lookupNamespace(site.element, prefix) : undefined;
  if (prefix && !uri) throw new ConfigError('invalid-value', `declare the prefix of "${value}" with xmlns:${prefix}`);
  const code = { local, prefix, uri };
  return () => code;
});

const faultReason = element(valueFields, valueOrExpression);

/** Elements are copied as they are. Any other result becomes text. */
function selected(source: Expression, message: Message): XmlChild[] {
  const elements = source.nodes(message).filter((node) => node.kind === 'element');
  return elements.length > 0 ? elements.map((node) => cloneNode(node)) : [new XmlText(source.text(message) ?? '')];
}

interface Detail {
  readonly nodes: PerMessage<XmlChild[]>;
  /** For a `pox` fault, which has no place for elements. */
  readonly text?: PerMessage<string | undefined>;
}

const faultDetail = element(
  {
    expression: optional(expression, 'Selects the elements, or gives the text.'),
    text: textContent(text, 'Fixed text.'),
    xml: otherChildren('Fixed elements.'),
  },
  ({ expression, text, xml }): Detail | undefined => {
    if (expression)
      return { nodes: (message) => selected(expression, message), text: (message) => expression.text(message) };
    if (xml.length > 0) return { nodes: () => xml.map((child) => cloneNode(child.element)) };
    return text === '' ? undefined : { nodes: () => [new XmlText(text)], text: () => text };
  },
);

function versionOf(message: Message, content: Content): Version {
  if (!content.dialect.faultVersionFollowsMessage) return 'soap11';
  if (message.isRest) return 'pox';
  return content.soapEnvelope(message)?.uri === SOAP_12 ? 'soap12' : 'soap11';
}

/** SOAP faults keep the request's header blocks. */
function setSoapFault(message: Message, fault: SoapFault, version: string, content: Content): void {
  const envelope = createEnvelope([createFault(fault, version)], version);
  const old = content.soapEnvelope(message);
  const header = old && soapHeader(old);
  if (header)
    appendAll(
      ensureSoapHeader(envelope),
      childElements(header).map((block) => cloneNode(block)),
    );
  content.setEnvelope(message, envelope);
}

function addressToSender({ addressing, id }: Message): void {
  const to = addressing.faultTo ?? addressing.replyTo;
  addressing.to = to === undefined || NO_ADDRESS.has(to) ? undefined : to;
  // The request's own headers may have named that address.
  addressing.toIsClients = true;
  addressing.relatesTo = id;
}

export const makeFault = defineMediator({
  element: 'makefault',
  summary: 'Replaces the payload with a fault. It sends nothing; the response has status 500 unless `HTTP_SC` is set.',
  fields: {
    version: optional(oneOf('soap11', 'soap12', 'pox'), 'The kind of fault. `pox` makes `<Exception>`.'),
    response: optional(boolean, 'Whether the message becomes a response.', true),
    code: optionalChild(faultCode, 'A qualified name, such as `soap:Client`. SOAP faults need one.'),
    reason: optionalChild(faultReason, 'What went wrong, in words. SOAP faults need one.'),
    node: optionalChild(valueElement(text), 'The URI of the SOAP 1.2 node that failed.'),
    role: optionalChild(valueElement(text), 'The URI of the role that it played: the actor, in SOAP 1.1.'),
    detail: optionalChild(faultDetail, 'More about the fault. In a `pox` fault it replaces the reason.'),
  },
  example: {
    flow: `<makefault version="pox"><reason expression="concat('No stock of ', //sku)"/></makefault>`,
    request: '<order><sku>A-7</sku></order>',
    response: '<Exception>No stock of A-7</Exception>',
  },
  build({ version, response, code, reason, node, role, detail }, { content }) {
    if (version !== 'pox' && !(code && reason)) {
      throw new ConfigError('required-element', `a SOAP fault needs a <${code ? 'reason' : 'code'}> element`);
    }
    return (message) => {
      const kind = version ?? versionOf(message, content);
      const why = reason?.(message) ?? '';
      if (kind === 'pox' || !code) {
        content.setPayload(message, [createException(detail?.text?.(message) ?? why)]);
        message.notes.set(NOTES.plainFault, true);
      } else {
        const fault = { code: code(message), reason: why, node, role, detail: detail?.nodes(message) };
        setSoapFault(message, fault, SOAP_NAMESPACES[kind], content);
      }
      message.isFault = true;
      if (response) message.isResponse = true;
      if (response || kind !== 'pox') addressToSender(message);
    };
  },
});
