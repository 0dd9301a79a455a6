import type { Message } from '@ganglion/shared/message';
import { textAt } from '@ganglion/shared/xml';
import { element, integer, oneOf, optionalChild, type Reader, required, valueElement } from '../../compiler/index.ts';
import { type Content, soapHeader } from '../../content/index.ts';
import { digest } from '../../runtime/index.ts';
import type { Endpoint, Recipients, Sending } from '../endpoint.ts';
import { EndpointFault } from '../fault.ts';
import type { Group } from './group.ts';
import { SESSIONS } from './session-store.ts';

const DEFAULT_IDLE_MS = 600_000;
const SESSION_COOKIE = /(?:^|;)\s*([^=;\s]*(?:session|sess_?id|\.sid)[^=;\s]*=[^;\s]+)/gi;

/** Where one type of session has its ids. */
interface Affinity {
  inRequest(request: Message, content: Content): string[];
  /** Absent when the client makes up the id. */
  inReply?(reply: Message, content: Content): string[];
}

function headerText(message: Message, content: Content, ...path: string[]): string[] {
  const envelope = content.soapEnvelope(message);
  const found = textAt(envelope && soapHeader(envelope), ...path);
  return found === undefined ? [] : [found];
}

function sessionCookies({ headers }: Message, header: string): string[] {
  const values = [...headers].filter(([name]) => name.toLowerCase() === header);
  return values.flatMap(([, value]) => [...value.matchAll(SESSION_COOKIE)].map(([, cookie = '']) => cookie));
}

const byCookie: Affinity = {
  inRequest: (request) => sessionCookies(request, 'cookie'),
  inReply: (reply) => sessionCookies(reply, 'set-cookie'),
};

const AFFINITIES = {
  http: byCookie,
  transport: byCookie,
  simpleClientSession: { inRequest: (request, content) => headerText(request, content, 'ClientID') },
  soap: {
    inRequest: (request, content) => headerText(request, content, 'ServiceGroupId'),
    inReply: (reply, content) => headerText(reply, content, 'ReplyTo', 'ReferenceParameters', 'ServiceGroupId'),
  },
} satisfies Record<string, Affinity>;

/** A load-balancing group that keeps each session with the child that it began on. */
class StickyGroup implements Endpoint {
  constructor(
    private readonly group: Group,
    private readonly affinity: Affinity,
    private readonly address: string,
    private readonly idleMs: number,
  ) {}

  isReady(message: Message, sending: Sending): boolean {
    return this.group.isReady(message, sending);
  }

  async send(message: Message, sending: Sending): Promise<Message | Recipients> {
    const { host, program } = sending.task;
    const sessions = host.state.use(SESSIONS);
    const { children } = this.group.definition;
    const ids = this.affinity.inRequest(message, program.content);
    const indexes = await Promise.all(ids.map((id) => sessions.find(this.keyOf(id), this.idleMs)));
    const own = children[indexes.find((index) => index !== undefined) ?? -1];
    const [outcome, child] = own?.isReady(message, sending)
      ? [await this.sendInSession(own, message, sending), own]
      : await this.group.sendFirstTo(this.group.chooseReady(message, sending), message, sending);
    const issued = 'recipients' in outcome ? undefined : this.affinity.inReply?.(outcome, program.content);
    const begun = [...(child === own ? [] : ids), ...(issued ?? [])];
    await Promise.all(begun.map((id) => sessions.bind(this.keyOf(id), children.indexOf(child), this.idleMs)));
    return outcome;
  }

  /** No other child knows the session, so a message in it is not sent again. */
  private async sendInSession(child: Endpoint, message: Message, sending: Sending): Promise<Message | Recipients> {
    try {
      return await child.send(message, sending);
    } catch (error) {
      throw error instanceof EndpointFault
        ? new EndpointFault(error.message, { ...error.options, retryable: false })
        : error;
    }
  }

  /** A session id is a secret, so only its digest is stored. */
  private keyOf(id: string): string {
    return digest(`${this.address} ${id}`);
  }
}

export const session: Reader<(group: Group) => Endpoint> = element(
  {
    type: required(
      oneOf('http', 'transport', 'simpleClientSession', 'soap'),
      "What names a session: a session cookie, the SOAP header `ClientID`, or Axis2's `ServiceGroupId`.",
    ),
    sessionTimeout: optionalChild(
      valueElement(integer),
      'Milliseconds after its last message that a session ends. 600000 by default.',
    ),
  },
  ({ type, sessionTimeout = 0 }, site) =>
    (group) =>
      new StickyGroup(group, AFFINITIES[type], site.address, sessionTimeout > 0 ? sessionTimeout : DEFAULT_IDLE_MS),
);
