import { createMessage } from '@ganglion/shared/message';
import { MAIN_SERVICE } from '@ganglion/shared/routing';
import { cloneNode, parseElement, type XmlElement } from '@ganglion/shared/xml';
import { ConfigError, didYouMean, oneOf, type Site, text } from '../../compiler/index.ts';
import { createEnvelope, SOAP_11, SOAP_12 } from '../../content/index.ts';
import { RESOURCES } from '../../resources/index.ts';
import { SEQUENCES } from '../sequence.ts';
import { type Parameter, parameterValue, warnOfUnknown } from '../services/parameters.ts';
import { aimAt, type Start } from './launch.ts';

const PROPERTIES = ['message', 'registryKey', 'injectTo', 'sequenceName', 'proxyName', 'to', 'soapAction', 'format'];

const FORMATS = {
  soap11: { version: SOAP_11, type: 'text/xml' },
  soap12: { version: SOAP_12, type: 'application/soap+xml' },
  pox: { version: SOAP_12, type: 'application/xml' },
  get: { version: SOAP_12, type: 'application/x-www-form-urlencoded' },
};
type FormatName = keyof typeof FORMATS;

function requiredProperty(properties: readonly Parameter[], name: string): string {
  const value = parameterValue(properties, name, text);
  if (value === undefined) throw new ConfigError('required-element', `add the property "${name}"`);
  return value;
}

function payloadOf(properties: readonly Parameter[], site: Site): () => XmlElement | undefined {
  const key = parameterValue(properties, 'registryKey', text);
  if (key !== undefined) {
    const resource = site.refer(RESOURCES, key, 'error');
    const parsed = site.prepare(() => {
      const found = resource();
      if (found && !found.xml) throw new ConfigError('invalid-value', `the message at "${key}" is not XML`);
      return found?.xml;
    });
    return () => parsed.value;
  }
  const inline = properties.findLast(({ name }) => name === 'message')?.site.children()[0]?.element;
  const payload = inline ?? parseElement(requiredProperty(properties, 'message'));
  return () => payload;
}

function formatOf(properties: readonly Parameter[], site: Site): FormatName {
  const written = parameterValue(properties, 'format', text) ?? 'soap12';
  const format = (Object.keys(FORMATS) as FormatName[]).find((name) => name === written.toLowerCase());
  if (!format) site.warn('no-effect', `the format "${written}" is not soap11, soap12, pox or get, so soap12 is used`);
  return format ?? 'soap12';
}

function startOf(properties: readonly Parameter[], site: Site): Start {
  const target = parameterValue(properties, 'injectTo', oneOf('main', 'sequence', 'proxy')) ?? 'main';
  if (target === 'main') return (flow) => createMessage(flow, MAIN_SERVICE);
  const name = requiredProperty(properties, `${target}Name`);
  if (target === 'sequence') {
    site.refer(SEQUENCES, name, 'error');
    return (flow, program) => aimAt(createMessage(flow, MAIN_SERVICE), program.catalog.get(SEQUENCES, name), program);
  }
  const { routes, broken } = site.compiler;
  const service = site.prepare(() => {
    const address = routes.proxies.get(name);
    if (address !== undefined || broken.has(name)) return address ?? '';
    throw new ConfigError('missing-proxy', `no proxy is named "${name}"${didYouMean(name, routes.proxies.keys())}`);
  });
  return (flow) => createMessage(flow, service.value);
}

/** Synapse's `MessageInjector`. */
export function injector(properties: readonly Parameter[], site: Site): Start {
  warnOfUnknown(properties, PROPERTIES);
  const payload = payloadOf(properties, site);
  const format = formatOf(properties, site);
  const start = startOf(properties, site);
  const to = parameterValue(properties, 'to', text);
  const action = parameterValue(properties, 'soapAction', text);
  return (flow, program) => {
    const message = start(flow, program);
    const { version, type } = FORMATS[format];
    const root = payload();
    program.content.setEnvelope(message, createEnvelope(root ? [cloneNode(root)] : [], version));
    message.axis2.set('messageType', type);
    if (format === 'get') message.axis2.set('HTTP_METHOD', 'GET');
    message.isRest = format === 'pox' || format === 'get';
    message.addressing = { to, action };
    return message;
  };
}
