import { HeaderList, type Message } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import { attributeOf, childElements, decodeXml, findChild, parseElement, type XmlElement } from '@ganglion/shared/xml';
import { HTTP_BINDING, SOAP_11_BINDING, SOAP_12_BINDING } from '../../artifacts/wsdl/vocabulary.ts';
import {
  ConfigError,
  element,
  optional,
  otherChildren,
  type Reader,
  required,
  type Site,
  text,
} from '../../compiler/index.ts';
import type { Format } from '../../content/index.ts';
import { findResource, injected } from '../../resources/index.ts';
import { Fault, type Host } from '../../runtime/index.ts';
import { type Address, checkTransport, HTTP_CLIENT, parseAddress } from '../../transports/index.ts';
import type { Endpoint, EndpointBuilder, Recipients, Sending } from '../endpoint.ts';
import { EndpointFault, ERROR_CODES } from '../fault.ts';
import { Suspension } from '../health/suspension.ts';
import { fixedDestination } from './address.ts';
import { leafFields } from './fields.ts';
import { Leaf } from './leaf.ts';
import { globalTimeout } from './timeout.ts';

const FETCH_TIMEOUT_MS = 30_000;

/** By the namespace of a port's `<address>`. */
const FORMATS: ReadonlyMap<string, Format> = new Map([
  [SOAP_11_BINDING, 'soap11'],
  [SOAP_12_BINDING, 'soap12'],
  [HTTP_BINDING, 'rest'],
]);

function namedChild(parent: XmlElement, kinds: readonly string[], name: string): XmlElement {
  const candidates = childElements(parent).filter(({ local }) => kinds.includes(local));
  const found = candidates.find((each) => attributeOf(each, 'name') === name);
  if (found) return found;
  const names = candidates.map((each) => attributeOf(each, 'name')).join(', ') || 'none';
  throw new ConfigError('invalid-value', `the WSDL has no ${kinds[0]} "${name}"; it has ${names}`);
}

/** Reads WSDL 1.1's ports and WSDL 2.0's endpoints. */
function portIn(wsdl: XmlElement, service: string, name: string): { url: string; format: Format | undefined } {
  const port = namedChild(namedChild(wsdl, ['service'], service), ['port', 'endpoint'], name);
  const address = findChild(port, 'address');
  const url = address ? attributeOf(address, 'location') : attributeOf(port, 'address');
  if (!url) throw new ConfigError('invalid-value', `the WSDL gives the port "${name}" no address`);
  checkTransport(url);
  return { url, format: FORMATS.get(address?.uri ?? '') };
}

function storedWsdl(uri: string, site: Site): XmlElement {
  const resource = findResource(site, uri);
  if (!resource) throw new ConfigError('missing-file', `the project has no file "${uri}"`);
  if (!resource.xml) throw new ConfigError('invalid-value', `"${uri}" is not XML`);
  return resource.xml;
}

/** Fetches its WSDL for its first message, so that a backend that is down cannot keep a configuration from loading. */
class RemoteWsdl implements Endpoint {
  private leaf: Endpoint | undefined;
  private fetching: Promise<Endpoint> | undefined;

  constructor(
    private readonly address: Address,
    private readonly build: (wsdl: XmlElement) => Endpoint,
    private readonly suspension: Suspension,
  ) {}

  isReady(_: Message, { task, mode }: Sending): boolean {
    return mode === 'direct' || !this.suspension.hindrance(task.host);
  }

  send(message: Message, sending: Sending): Promise<Message | Recipients> {
    if (this.leaf) return this.leaf.send(message, sending);
    this.fetching ??= this.fetch(sending.task.host).finally(() => {
      this.fetching = undefined;
    });
    return this.fetching.then((leaf) => leaf.send(message, sending));
  }

  private async fetch(host: Host): Promise<Endpoint> {
    const { address } = this;
    const request = { address, method: 'GET', headers: new HeaderList(), body: Buffer.alloc(0) };
    try {
      const { status, body } = await host
        .use(HTTP_CLIENT)
        .request({ ...request, endpoint: undefined, timeoutMs: FETCH_TIMEOUT_MS });
      if (status !== 200) throw new Fault(`the answer was ${status}`);
      this.leaf = this.build(parseElement(decodeXml(body)));
      return this.leaf;
    } catch (error) {
      const code = ERROR_CODES.unreachable;
      this.suspension.noteFailure(host, code, address.origin);
      const detail = `${address.origin}: ${describeError(error)}`;
      throw new EndpointFault("the endpoint's WSDL cannot be read", { code, status: 502, detail, retryable: true });
    }
  }
}

export const wsdlEndpoint: Reader<EndpointBuilder> = element(
  {
    uri: optional(
      injected,
      'Where the WSDL is: a file of the project, or a URL that is fetched for the first message.',
    ),
    service: required(text, "The service's name."),
    port: required(text, 'The port whose address and SOAP version are used.'),
    ...leafFields,
    inline: otherChildren('The WSDL itself, in place of `uri`.'),
  },
  ({ uri, service, port, inline, ...options }, site): EndpointBuilder => {
    const source = uri || inline[0]?.element;
    if (!source) throw new ConfigError('required-attribute', 'add the attribute "uri", or the WSDL itself');
    const suspension = new Suspension(options, site);
    const timeout = options.timeout ?? globalTimeout(site);
    return (name) => {
      const build = (wsdl: XmlElement): Endpoint => {
        const { url, format } = portIn(wsdl, service, port);
        return new Leaf(fixedDestination(url), {
          ...options,
          format: options.format ?? format,
          name,
          location: site.location,
          timeout,
          suspension,
        });
      };
      if (typeof source !== 'string') return build(source);
      const remote = /^https?:/i.test(source) ? parseAddress(source) : undefined;
      if (remote) return new RemoteWsdl(remote, build, suspension);
      const leaf = site.prepare(() => build(storedWsdl(source, site)));
      return {
        isReady: (message, sending) => leaf.value.isReady(message, sending),
        send: (message, sending) => leaf.value.send(message, sending),
      };
    };
  },
);
