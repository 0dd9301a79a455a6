import { HeaderList, type Message } from '@ganglion/shared/message';
import { cloneNode, replaceNode, setChildren, type XmlElement } from '@ganglion/shared/xml';
import {
  boolean,
  ConfigError,
  defineMediator,
  element,
  oneOf,
  optional,
  optionalChild,
  otherAttributes,
  type Reader,
  text,
} from '../../compiler/index.ts';
import { ensureSoapHeader } from '../../content/index.ts';
import {
  addressDestination,
  backendUrl,
  EndpointFault,
  endpointName,
  exchange,
  inlineEndpoint,
  isOneWay,
  plainLeaf,
  refusalIn,
  shaping,
  statusOf,
  TO_HEADER,
} from '../../endpoints/index.ts';
import { type Expression, expression } from '../../expressions/index.ts';
import { RESOURCES } from '../../resources/index.ts';
import { Fault } from '../../runtime/index.ts';
import { enableSec } from '../../ws-security/index.ts';
import { recoded, takeBody, takeStatus } from './in-place.ts';

const FAILURE_TEXT = 'Error while performing the callout operation';

function firstMatch(xpath: Expression, message: Message, otherwise: string): XmlElement {
  const [node] = xpath.nodes(message);
  if (node?.kind !== 'element') throw new Fault(otherwise);
  return node;
}

const source: Reader<((message: Message) => XmlElement) | undefined> = element(
  {
    xpath: optional(expression, 'Selects the element to send.'),
    key: optional(text, 'The property, local entry or registry resource that holds it.'),
    type: optional(oneOf('envelope'), 'Sends the whole envelope, as without a source.'),
  },
  ({ xpath, key, type }, { compiler: { catalog } }) => {
    if (xpath) {
      const otherwise = `The evaluation of the XPath expression : ${xpath.source} did not result in an OMElement`;
      return (message) => firstMatch(xpath, message, otherwise);
    }
    if (type) return undefined;
    if (key === undefined) throw new ConfigError('required-attribute', 'add "xpath", "key" or "type"');
    return ({ properties }) => {
      const value = properties.get(key);
      const node =
        typeof value === 'object' && value.kind === 'xml' ? value.nodes[0] : catalog.find(RESOURCES, key)?.xml;
      if (node?.kind !== 'element') throw new Fault(`The property : ${key} is not an OMElement`);
      return node;
    };
  },
);

const target: Reader<(message: Message, result: XmlElement[]) => void> = element(
  {
    xpath: optional(expression, "Selects the element that the reply's payload replaces."),
    key: optional(text, 'The property that takes it instead.'),
  },
  ({ xpath, key }, { content }) => {
    if (key !== undefined && !xpath) return ({ properties }, nodes) => properties.set(key, { kind: 'xml', nodes });
    if (!xpath) throw new ConfigError('required-attribute', 'add "xpath" or "key"');
    const otherwise = `Evaluation of target XPath expression : ${xpath.source} did not yeild an OMNode`;
    return (message, nodes) => {
      content.editEnvelope(message);
      replaceNode(firstMatch(xpath, message, otherwise), nodes);
    };
  },
);

export const callout = defineMediator({
  element: 'callout',
  summary: 'Sends the message, or a part of it, waits for the reply, and puts that into the same message.',
  fields: {
    serviceURL: optional(backendUrl, "The backend's URL. With no address at all, the message's `To` is used."),
    endpointKey: optional(endpointName, 'The endpoint, by name.'),
    action: optional(text, 'The SOAP action.'),
    passHeaders: optional(boolean, "Sends the message's SOAP headers along with a `source`.", false),
    initAxis2ClientOptions: optional(boolean, 'Has no effect.'),
    useServerConfig: optional(boolean, 'Has no effect.'),
    configuration: optionalChild(element({ paths: otherAttributes("Axis2's files.") }), 'Has no effect.'),
    endpoint: optionalChild(inlineEndpoint, 'The endpoint.'),
    source: optionalChild(source, 'What is sent. By default the whole message, and JSON always is.'),
    target: optionalChild(target, 'Where the reply goes. By default it replaces the envelope, and JSON always does.'),
    enableSec: optionalChild(enableSec, 'WS-Security, for a callout without an endpoint.'),
  },
  example: {
    flow: '<callout serviceURL="http://backend.example/prices"><source xpath="//item"/><target xpath="//slot"/></callout>',
    request: '<order><item>tea</item><slot/></order>',
    response: '<order><item>tea</item><item>tea</item></order>',
  },
  build({ serviceURL, endpointKey, endpoint, action, passHeaders, source: select, target: place, enableSec }, site) {
    const { content, dialect } = site;
    const named = serviceURL === undefined ? (endpointKey ?? endpoint) : undefined;
    if (named && enableSec)
      throw new ConfigError('conflicting-elements', "move <enableSec> into the endpoint's address");
    const destination =
      named ?? plainLeaf(serviceURL ? addressDestination(serviceURL) : TO_HEADER, site, { enableSec });

    const shape = (request: Message): void => {
      if (action !== undefined) request.addressing.action = action;
      if (!dialect.calloutCarriesHttp) request.headers = new HeaderList();
      if (!select || content.isJson(request)) return;
      content.setPayload(request, [cloneNode(select(request))]);
      if (!passHeaders) setChildren(ensureSoapHeader(content.editEnvelope(request)), []);
    };

    const shaped = shaping(destination, shape);
    const failure = (error: unknown): Fault => recoded(error, dialect.calloutErrorCode, FAILURE_TEXT);

    return async (message, task) => {
      const reply = await exchange(shaped, message, task).catch((error: unknown) => {
        throw error instanceof EndpointFault ? failure(error) : error;
      });
      if (dialect.calloutCarriesHttp) takeStatus(message, reply);
      const isAccepted = dialect.calloutAcceptsFaults && (statusOf(reply) === 400 || statusOf(reply) === 500);
      const refusal = isAccepted ? undefined : refusalIn(reply, message, task);
      if (refusal !== undefined) throw failure(new Fault(refusal, { status: 502 }));
      if (isOneWay(message)) return;
      if (!place || content.isJson(reply)) {
        message.isFault = content.isSoapFault(reply);
        return takeBody(message, reply);
      }
      const result = content.payload(reply);
      place(message, result ? [cloneNode(result)] : []);
    };
  },
});
