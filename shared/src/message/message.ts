import type { TraceContext } from '../telemetry/tracer.ts';
import { type Body, rawBody, shareBody } from './body.ts';
import type { Flow } from './flow.ts';
import { HeaderList } from './headers.ts';
import { OperationScope } from './operation-scope.ts';
import type { Scope } from './value.ts';

/** One level of a message's position: a block of steps, and how far the message has come in it. */
export interface Frame {
  readonly block: string;
  next: number;
  /** Entering pushed a fault handler, which leaving pops. */
  guarded?: boolean;
  /** The arguments, when the block is a template's. */
  readonly parameters?: Scope;
}

/** One split that a message descends from. */
export interface Ancestry {
  /** Names this one occurrence of the split within the flow. */
  readonly split: string;
  /** The splitter's `id` attribute. */
  readonly id?: string;
  readonly index: number;
  readonly total: number;
  /** The splitting step's span, to which a join returns. */
  readonly trace?: TraceContext;
}

/** The WS-Addressing fields, which every message has whether or not it is SOAP. */
export interface Addressing {
  to?: string;
  /** `to` is what the client asked for, not what the flow chose, so it is followed only to allowed hosts. */
  toIsClients?: boolean;
  from?: string;
  action?: string;
  replyTo?: string;
  faultTo?: string;
  relatesTo?: string;
}

/** The last fault that a message met: what the client is told if nothing else answers. */
export interface Failure {
  readonly status: number;
  readonly cause: string;
  /** One of the configuration's own handlers took it. */
  readonly handled: boolean;
}

/** The message context: all that a worker needs to carry a flow on from any step. It holds no closure. */
export interface Message {
  readonly flow: Flow;
  /** The `MessageID` that flows see. */
  id: string;
  /** Names this message within its flow, the same way each time the flow's work is repeated. */
  path: string;

  body: Body;
  /** The transport scope. */
  headers: HeaderList;
  /** The default scope. */
  properties: Scope;
  axis2: Scope;
  variables: Scope;
  operation: OperationScope;
  /** Mediators' own bookkeeping and the scopes that nothing acts on, under prefixed names. Flows cannot list it. */
  notes: Scope;
  addressing: Addressing;
  isResponse: boolean;
  /** Made by `makefault`. */
  isFault: boolean;
  /** Not SOAP on the wire: Axis2's `doingREST`. */
  isRest: boolean;

  /** The address of the proxy, API resource or sequence that received the request. */
  service: string;
  /** Outermost first. Empty on a request that has not begun. */
  position: Frame[];
  /** Block addresses, innermost last. */
  faultHandlers: string[];
  /** Outermost first. */
  lineage: readonly Ancestry[];
  /** How often each step with an outward effect has run on this path, by address. Replaced, never changed. */
  visits: Readonly<Record<string, number>>;
  /** Something has happened after which upstream keeps the client waiting instead of answering 202. */
  promised: boolean;
  /** No client would hear of this message's failure, so an unhandled one becomes a dead letter. */
  unattended: boolean;
  /** It holds something that only this worker has, such as an open transaction, so its branches stay here. */
  pinned: boolean;
  failure: Failure | undefined;
  /** The span that it is in, or was last in. */
  trace: TraceContext | undefined;
}

/** A flow's first message: empty, and about to enter `service`. */
export function createMessage(flow: Flow, service: string): Message {
  return {
    flow,
    id: `urn:uuid:${flow.id}`,
    path: '',
    body: rawBody(),
    headers: new HeaderList(),
    properties: new Map(),
    axis2: new Map(),
    variables: new Map(),
    operation: new OperationScope(),
    notes: new Map(),
    addressing: {},
    isResponse: false,
    isFault: false,
    isRest: false,
    service,
    position: [],
    faultHandlers: [],
    lineage: [],
    visits: {},
    promised: false,
    unattended: flow.replyTo.kind === 'none',
    pinned: false,
    failure: undefined,
    trace: undefined,
  };
}

function copyScope(scope: Scope): Scope {
  const copy: Scope = new Map();
  for (const [name, value] of scope) copy.set(name, value);
  return copy;
}

/** A message that can go its own way. Only the operation scope stays common to both. */
export function copyMessage(message: Message): Message {
  // Field by field, in `createMessage`'s order: a spread is several times slower, and gives each copy another shape.
  return {
    flow: message.flow,
    id: message.id,
    path: message.path,
    body: shareBody(message.body),
    headers: message.headers.copy(),
    properties: copyScope(message.properties),
    axis2: copyScope(message.axis2),
    variables: copyScope(message.variables),
    operation: message.operation,
    notes: copyScope(message.notes),
    addressing: { ...message.addressing },
    isResponse: message.isResponse,
    isFault: message.isFault,
    isRest: message.isRest,
    service: message.service,
    position: message.position.map(({ block, next, guarded, parameters }) => ({ block, next, guarded, parameters })),
    faultHandlers: message.faultHandlers.slice(),
    lineage: message.lineage,
    visits: message.visits,
    promised: message.promised,
    unattended: message.unattended,
    pinned: message.pinned,
    failure: message.failure,
    trace: message.trace,
  };
}

/**
 * Counts a visit to a step, and names it: the same name when the work is repeated, and another for every other
 * visit in the flow. A copy that goes its own way takes such a name as its `path`.
 */
export function visit(message: Message, stepAddress: string): string {
  const count = (message.visits[stepAddress] ?? 0) + 1;
  message.visits = { ...message.visits, [stepAddress]: count };
  return `${message.path}>${stepAddress}#${count}`;
}
