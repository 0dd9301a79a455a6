import type { ServerResponse } from 'node:http';
import { type Backend, type Call, startBackend } from './backend.ts';
import { soap } from './endpoints.ts';

/** A request to the destination: `Message` for a numbered one, and otherwise the last word of its action. */
export interface Arrival {
  readonly kind: string;
  readonly number: number;
  /** Counts the requests of this kind and number, from 1. */
  readonly attempt: number;
  readonly call: Call;
}

/** What befalls a request: its connection breaks before or after the destination acts, or it gets nothing or a status. */
export type Mishap = 'request-lost' | 'response-lost' | 'silence' | number;

export interface DestinationOptions {
  readonly mishap?: (arrival: Arrival) => Mishap | undefined | Promise<Mishap | undefined>;
  /** `once`: a duplicate gets no reply. `none`: the service is one-way. `fault`: it fails. */
  readonly replies?: 'replayed' | 'once' | 'none' | 'fault';
  /** `on-request`: only in answer to an `AckRequested` message of its own. `late`: not to message 1. */
  readonly acknowledges?: 'always' | 'on-request' | 'late' | 'never';
}

export interface ReliableDestination extends Backend {
  readonly arrivals: Arrival[];
  /** By identifier, the payloads that each sequence has taken, where message 1 has the index 0. */
  readonly sequences: Map<string, string[]>;
  /** Forgets every sequence. */
  restart(): void;
}

function textIn(xml: string, name: string): string | undefined {
  return new RegExp(`<(?:\\w+:)?${name}\\b[^>]*>(.*?)</(?:\\w+:)?${name}>`, 's').exec(xml)?.[1];
}

function fault(code: string, reason: string): string {
  return `<s:Fault><faultcode>${code}</faultcode><faultstring>${reason}</faultstring></s:Fault>`;
}

function rangesOf(taken: readonly string[]): string {
  const marks = Array.from(taken, (payload) => (payload === undefined ? '-' : 'x')).join('');
  return [...marks.matchAll(/x+/g)]
    .map(({ index, 0: run }) => `<AcknowledgementRange Lower="${index + 1}" Upper="${index + run.length}"/>`)
    .join('');
}

/** A small WS-ReliableMessaging destination, whose service echoes. It speaks the version that it is spoken to in. */
export async function startDestination(options: DestinationOptions = {}): Promise<ReliableDestination> {
  const { mishap, replies = 'replayed', acknowledges = 'always' } = options;
  const arrivals: Arrival[] = [];
  const sequences = new Map<string, string[]>();
  /** The offers of the sequences that have not ended. */
  const living = new Map<string, string | undefined>();

  function process({ kind, number, call: { body } }: Arrival): string {
    const namespace = /xmlns:wsrm="(.*?)"/.exec(body)?.[1];
    const rm = (name: string, id: string, rest = ''): string =>
      `<${name} xmlns="${namespace}"><Identifier>${id}</Identifier>${rest}</${name}>`;
    if (kind === 'CreateSequence') {
      const [id, offer] = [`urn:sequence:${sequences.size + 1}`, textIn(body, 'Identifier')];
      sequences.set(id, []);
      living.set(id, offer);
      return soap(rm('CreateSequenceResponse', id, offer ? '<Accept/>' : ''));
    }
    const id = textIn(textIn(body, kind === 'Message' ? 'Sequence' : kind) ?? '', 'Identifier') ?? '';
    const taken = living.has(id) && sequences.get(id);
    if (!taken) return soap(fault('wsrm:UnknownSequence', 'no such sequence'));
    if (kind === 'TerminateSequence') living.delete(id);
    if (kind.endsWith('Sequence')) return soap(rm(`${kind}Response`, id));

    const isNew = kind === 'Message' && taken[number - 1] === undefined;
    if (isNew) taken[number - 1] = textIn(body, 'Body') ?? '';
    const tells = { always: true, 'on-request': kind === 'AckRequested', late: number > 1, never: false }[acknowledges];
    const acknowledgement = tells ? rm('SequenceAcknowledgement', id, rangesOf(taken)) : '';
    if (kind !== 'Message' || replies === 'none' || (replies === 'once' && !isNew)) return soap('', acknowledgement);
    const offer = living.get(id);
    const place = offer ? rm('Sequence', offer, `<MessageNumber>${number}</MessageNumber>`) : '';
    return soap(
      replies === 'fault' ? fault('s:Server', 'sold out') : (taken[number - 1] ?? ''),
      place + acknowledgement,
    );
  }

  async function answer(call: Call, response: ServerResponse): Promise<unknown> {
    const number = Number(textIn(call.body, 'MessageNumber') ?? 0);
    const kind = number ? 'Message' : (textIn(call.body, 'Action')?.split('/').at(-1) ?? '');
    const attempt = arrivals.filter((each) => each.kind === kind && each.number === number).length + 1;
    const arrival = { kind, number, attempt, call };
    arrivals.push(arrival);
    const fate = await mishap?.(arrival);
    if (fate === 'silence') return;
    if (typeof fate === 'number') return response.writeHead(fate).end();
    const envelope = fate === 'request-lost' ? '' : process(arrival);
    if (fate) return response.destroy();
    return response.writeHead(envelope.includes('<s:Fault>') ? 500 : 200, { 'Content-Type': 'text/xml' }).end(envelope);
  }

  return { ...(await startBackend(answer)), arrivals, sequences, restart: () => living.clear() };
}

/** The local entry `quick`: a policy that resends every `intervalMs`, that many times. */
export function quickPolicy(intervalMs: number, resends: number): string {
  return `<localEntry key="quick"><Policy xmlns="http://www.w3.org/ns/ws-policy">
    <RetransmissionInterval>${intervalMs}</RetransmissionInterval>
    <MaximumRetransmissionCount>${resends}</MaximumRetransmissionCount>
  </Policy></localEntry>`;
}
