import { parseJson } from '@ganglion/shared/json';
import { isTrue } from '@ganglion/shared/message';
import { append, cloneNode, firstElement, replaceNode, serializeXml, setAttribute } from '@ganglion/shared/xml';
import { ensureSoapHeader, isEnvelope, SOAP_11, soapBody } from '../../content/index.ts';
import { scopeReader, valueText } from '../../expressions/index.ts';
import { RESOURCES } from '../../resources/index.ts';
import type { MaybePromise } from '../../runtime/index.ts';
import { SCOPE_WRITERS, type ScopeWriter } from '../properties/scopes.ts';
import type { MessageContext } from './context.ts';
import type { ScriptValue } from './engine.ts';
import { elementFrom, fromScript, textFrom, toScript } from './values.ts';

// biome-ignore lint/suspicious/noConfusingVoidType: a setter has no return statement
type Method = (context: MessageContext, ...args: ScriptValue[]) => MaybePromise<ScriptValue> | undefined | void;
export type Methods = Readonly<Record<string, Method>>;

const SCOPES = ['default', 'axis2', 'transport', 'operation'] as const;

function scopeNamed(name: ScriptValue): (typeof SCOPES)[number] {
  const scope = SCOPES.find((known) => known === (name ?? 'default'));
  if (!scope) throw new TypeError(`the scope "${textFrom(name)}" is not one of ${SCOPES.join(', ')}`);
  return scope;
}

function setProperty(
  { message, site, task }: MessageContext,
  name: string,
  given: ScriptValue,
  scope: ScriptValue,
): void {
  const writer: ScopeWriter = SCOPE_WRITERS[scopeNamed(scope)](site);
  const value = fromScript(given);
  if (value === undefined) writer.remove?.(message, name);
  else writer.set(message, name, value, task);
}

function addressAccessors(name: string, field: 'to' | 'from' | 'replyTo' | 'faultTo'): Methods {
  return {
    [`get${name}`]({ message }) {
      const text = message.addressing[field];
      return text === undefined ? null : { kind: 'address', text };
    },
    [`set${name}`]({ message: { addressing } }, value = null) {
      const address = textFrom(value);
      if (field === 'to' && address !== addressing.to) addressing.toIsClients = false;
      addressing[field] = address;
    },
  };
}

function textAccessors(name: string, field: 'action' | 'relatesTo'): Methods {
  return {
    [`get${name}`]: ({ message }) => message.addressing[field],
    [`set${name}`]({ message }, value = null) {
      message.addressing[field] = textFrom(value);
    },
  };
}

function idAccessors(name: string): Methods {
  return {
    [`get${name}`]: ({ message }) => message.id,
    [`set${name}`]({ message }, value = null) {
      message.id = textFrom(value) ?? message.id;
    },
  };
}

function flagAccessors(name: string, field: 'isResponse' | 'isFault' | 'isRest'): Methods {
  return {
    [`is${name}`]: ({ message }) => message[field],
    [`set${name}`]({ message }, value) {
      message[field] = value === true;
    },
  };
}

function switchAccessors(name: string, property: string): Methods {
  return {
    [`is${name}`]: ({ message }) => isTrue(message.axis2.get(property)),
    [`set${name}`]: ({ message }, value) => void message.axis2.set(property, String(value === true)),
  };
}

const getEntry: Method = ({ site }, key) => {
  const resource = site.compiler.catalog.find(RESOURCES, String(key));
  return resource?.xml ?? resource?.text;
};

const getEnvelope: Method = ({ message, site }) => cloneNode(site.content.envelope(message));

/** The methods of `mc`. */
export const CONTEXT_METHODS: Methods = {
  getPayloadXML: ({ message, site }) => site.content.payload(message),
  setPayloadXML({ message, site }, xml = null) {
    const payload = elementFrom(xml);
    const body = soapBody(site.content.editEnvelope(message));
    const old = firstElement(body);
    if (old) replaceNode(old, [payload]);
    else append(body, payload);
  },
  getPayloadJSON: ({ message, site: { content } }) => ({
    kind: 'json',
    text: (content.isJson(message) && content.jsonText(message)) || '{}',
  }),
  setPayloadJSON({ message, site }, json = null) {
    const text = textFrom(json) ?? 'null';
    parseJson(text, { maxDepth: site.compiler.limits.depth });
    site.content.setJsonText(message, text);
  },
  getPayloadText: ({ message, site: { content } }) =>
    content.isJson(message) ? content.jsonText(message) : serializeXml(content.envelope(message)),
  getJsonText: ({ jsonText, message, site: { content } }) =>
    jsonText ??
    (content.isJson(message) ? content.jsonText(message) : valueText(message.properties.get('JSON_TEXT'))) ??
    '{}',
  setJsonText(context, _context, text = null) {
    context.jsonText = textFrom(text) ?? '{}';
    setProperty(context, 'JSON_TEXT', text, null);
    return true;
  },
  getEnvelopeXML: getEnvelope,
  getEnvelope,
  setEnvelope({ message, site }, xml = null) {
    const envelope = elementFrom(xml);
    if (!isEnvelope(envelope)) throw new TypeError(`<${envelope.local}> is not a SOAP envelope`);
    site.content.setEnvelope(message, envelope);
  },
  addHeader({ message, site }, mustUnderstand, xml = null) {
    const block = elementFrom(xml);
    const envelope = site.content.editEnvelope(message);
    const { uri, prefix } = envelope;
    const flag = mustUnderstand === true;
    setAttribute(block, 'mustUnderstand', String(uri === SOAP_11 ? Number(flag) : flag), uri, prefix || 'soapenv');
    append(ensureSoapHeader(envelope), block);
  },
  isSOAP11: ({ message, site }) => site.content.envelope(message).uri === SOAP_11,

  getProperty: ({ message, site }, name, scope = null) =>
    toScript(scopeReader(scopeNamed(scope), site)(message, String(name))),
  setProperty: (context, name, value = null, scope = null) => setProperty(context, String(name), value, scope),
  removeProperty: (context, name, scope = null) => setProperty(context, String(name), null, scope),
  getPropertyKeySet: ({ message }) => [...message.properties.keys()],
  getVariable: ({ message }, name) => toScript(message.variables.get(String(name))),
  setVariable({ message: { variables } }, name, given = null) {
    const value = fromScript(given);
    if (value === undefined) variables.delete(String(name));
    else variables.set(String(name), value);
  },
  getVariableKeySet: ({ message }) => [...message.variables.keys()],
  getEntry,
  getLocalEntry: getEntry,

  ...addressAccessors('To', 'to'),
  ...addressAccessors('From', 'from'),
  ...addressAccessors('ReplyTo', 'replyTo'),
  ...addressAccessors('FaultTo', 'faultTo'),
  ...textAccessors('SoapAction', 'action'),
  ...textAccessors('WSAAction', 'action'),
  ...textAccessors('RelatesTo', 'relatesTo'),
  ...idAccessors('MessageID'),
  ...idAccessors('WSAMessageID'),
  ...flagAccessors('Response', 'isResponse'),
  ...flagAccessors('FaultResponse', 'isFault'),
  ...flagAccessors('DoingPOX', 'isRest'),
  ...switchAccessors('DoingMTOM', 'enableMTOM'),
  ...switchAccessors('DoingSWA', 'enableSwA'),
  isDoingGET: ({ message }) => message.isRest && message.axis2.get('HTTP_METHOD') === 'GET',
  setDoingGET({ message }, value) {
    if (value === true) {
      message.isRest = true;
      message.axis2.set('HTTP_METHOD', 'GET');
    } else if (message.axis2.get('HTTP_METHOD') === 'GET') message.axis2.delete('HTTP_METHOD');
  },
};
