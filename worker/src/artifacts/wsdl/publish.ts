import { errorReply, type Message } from '@ganglion/shared/message';
import { queryOf } from '@ganglion/shared/routing';
import { createElement, type XmlElement } from '@ganglion/shared/xml';
import {
  boolean,
  ConfigError,
  children,
  element,
  optional,
  otherChildren,
  required,
  type Site,
  text,
  type Values,
} from '../../compiler/index.ts';
import { OPERATION_NOTES } from '../../expressions/index.ts';
import { injected } from '../../resources/index.ts';
import { type Action, STOP } from '../../runtime/index.ts';
import { methodOf, originOf, targetOf } from '../services/arrival.ts';
import { type Parameter, parameterValue } from '../services/parameters.ts';
import { type Contract, mediateContract, readContract } from './contract.ts';
import { asWsdl11, asWsdl20, inlineSchemas, type Offer, type Protocol, readdressed } from './describe.ts';
import { gatherDocuments, type Source, sourceNamed } from './documents.ts';
import { findOperation, operationNotFound, xmlReply } from './operations.ts';
import { WSDL_11, XSD } from './vocabulary.ts';

const fields = {
  uri: optional(injected, "A `file:` URL within the project's folder."),
  key: optional(text, 'A local entry or a registry resource.'),
  endpoint: optional(text, 'Not supported, since nothing is downloaded.'),
  preservePolicy: optional(boolean, 'Has no effect: policies in the WSDL are published as they are.'),
  resource: children(
    element({ location: required(text, 'As an import spells it.'), key: required(text, 'What stands there.') }),
    'Says where an imported document is kept.',
  ),
  inline: otherChildren('The WSDL itself.'),
};

interface Publication extends Values<typeof fields> {
  readonly site: Site;
}

export const publishWsdl = element(fields, (values, site): Publication => ({ ...values, site }));

function sourceOf({ uri, key, endpoint, inline: [inline], site }: Publication): Source {
  if (key) return sourceNamed(site, key, 'missing-key');
  if (uri) return sourceNamed(site, uri, 'missing-file');
  if (inline) return { xml: inline.element, key: undefined };
  if (!endpoint) throw new ConfigError('required-attribute', 'add "uri" or "key", or put the WSDL inside');
  throw new ConfigError(
    'missing-file',
    `nothing is downloaded; save the WSDL of "${endpoint}" in the project and name it with "uri"`,
  );
}

/** In safe mode a WSDL that is absent leaves the proxy without one. */
function load(publication: Publication, proxy: string, safeMode: boolean): Contract | undefined {
  const { site, resource } = publication;
  try {
    const keys = new Map(resource.map(({ location, key }) => [location, key]));
    return readContract(gatherDocuments(site, sourceOf(publication), proxy, keys));
  } catch (error) {
    if (!safeMode || !(error instanceof ConfigError) || !error.code.startsWith('missing-')) throw error;
    site.warn(error.code, error.message);
    return undefined;
  }
}

const CONTRACT_QUERY = /^(?:wsdl2?|xsd|(?:wsdl|xsd)=[^&]*)$/i;

/** Such as `wsdl`, if the request asks for the service's contract. */
export function contractQueryOf(message: Message): string | undefined {
  const method = methodOf(message);
  const query = method === 'GET' || method === 'HEAD' ? queryOf(targetOf(message)) : '';
  return query && CONTRACT_QUERY.test(query) ? query : undefined;
}

const SWITCHED_OFF_BY: readonly [Protocol, parameter: string][] = [
  ['Soap11', 'disableSOAP11'],
  ['Soap12', 'disableSOAP12'],
  ['', 'disableREST'],
];

/** Answers `?wsdl`, `?wsdl2` and `?xsd`, and lets through only requests for an operation that the WSDL has. */
export function contractGate(
  name: string,
  publication: Publication | undefined,
  parameters: readonly Parameter[],
): Action {
  const flag = (parameter: string): boolean | undefined => parameterValue(parameters, parameter, boolean);
  const safeMode = flag('enablePublishWSDLSafeMode') ?? false;
  const published = publication?.site.prepare(() => load(publication, name, safeMode));
  const validates = !flag('disableOperationValidation');
  const useOriginal = flag('useOriginalwsdl');
  const keepAddresses = useOriginal && flag('modifyUserWSDLPortAddress') === false;
  const protocols = SWITCHED_OFF_BY.filter(([, parameter]) => !flag(parameter)).map(([protocol]) => protocol);

  const documentFor = (query: string, message: Message): XmlElement | undefined => {
    const contract = published?.value ?? mediateContract();
    const offer: Offer = { name, protocols, address: `${originOf(message)}/services/${encodeURIComponent(name)}` };
    const asWritten = (document: XmlElement): XmlElement =>
      keepAddresses ? document : readdressed(document, offer.address);
    if (query === 'xsd') return inlineSchemas(contract)[0] ?? createElement('schema', XSD, 'xs');
    if (query.includes('=')) {
      const imported = contract.imports.get(query);
      return imported && asWritten(imported);
    }
    if (contract.root.uri !== WSDL_11) return asWritten(contract.root);
    if (query === 'wsdl2') return asWsdl20(contract, offer);
    return useOriginal && published?.value ? asWritten(contract.root) : asWsdl11(contract, offer);
  };

  return (message, task) => {
    const query = contractQueryOf(message);
    if (query) {
      const document = documentFor(query.toLowerCase(), message);
      task.reply(document ? xmlReply(200, 'text/xml', document) : errorReply(404, `the WSDL imports no "${query}"`));
      return STOP;
    }
    if (!published?.value || methodOf(message) === undefined) return undefined;
    const operation = findOperation(published.value.operations, message, task.program.content);
    if (operation) {
      message.notes.set(OPERATION_NOTES.name, operation.name.local).set(OPERATION_NOTES.namespace, operation.name.uri);
    } else if (validates) {
      task.respond(message, operationNotFound(message));
      return STOP;
    }
    return undefined;
  };
}
