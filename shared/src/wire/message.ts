import { type Frame, HeaderList, type Message, OperationScope, type Reply, type Scope } from '../message/index.ts';
import { BODY, type BodyHeader } from './body.ts';
import type { BlobReference, Codec } from './frame.ts';
import { readScope, type ScopeHeader, writeScope } from './values.ts';

type Flags = 'isResponse' | 'isFault' | 'isRest' | 'promised' | 'unattended' | 'pinned';
type Scopes = 'properties' | 'axis2' | 'variables' | 'notes' | 'operation';

/** What is empty, false or derivable is left out, since a new request is little else. */
type MessageHeader = Pick<Message, 'flow' | 'service' | 'addressing' | 'failure' | 'trace'> &
  Partial<
    Pick<Message, Flags | 'id' | 'path' | 'faultHandlers' | 'lineage' | 'visits'> & Record<Scopes, ScopeHeader>
  > & {
    readonly body: BodyHeader;
    readonly headers: string[];
    readonly position?: (Omit<Frame, 'parameters'> & { readonly parameters?: ScopeHeader })[];
    readonly distributed?: boolean;
  };

function unlessEmpty<T extends { readonly length: number }>(list: T): T | undefined {
  return list.length > 0 ? list : undefined;
}

function filled(scope: Scope): ScopeHeader | undefined {
  return scope.size > 0 ? writeScope(scope) : undefined;
}

export const MESSAGE: Codec<Message, MessageHeader> = {
  write: (message, blob) => ({
    flow: message.flow,
    id: message.id === `urn:uuid:${message.flow.id}` ? undefined : message.id,
    path: unlessEmpty(message.path),
    body: BODY.write(message.body, blob),
    headers: message.headers.flat,
    properties: filled(message.properties),
    axis2: filled(message.axis2),
    variables: filled(message.variables),
    notes: filled(message.notes),
    operation: filled(message.operation.values),
    distributed: message.operation.distributed || undefined,
    addressing: message.addressing,
    isResponse: message.isResponse || undefined,
    isFault: message.isFault || undefined,
    isRest: message.isRest || undefined,
    service: message.service,
    position: unlessEmpty(message.position)?.map((frame) => ({
      ...frame,
      parameters: frame.parameters && writeScope(frame.parameters),
    })),
    faultHandlers: unlessEmpty(message.faultHandlers),
    lineage: unlessEmpty(message.lineage),
    visits: Object.keys(message.visits).length > 0 ? message.visits : undefined,
    promised: message.promised || undefined,
    unattended: message.unattended || undefined,
    pinned: message.pinned || undefined,
    failure: message.failure,
    trace: message.trace,
  }),

  read: (header, blob) => ({
    flow: header.flow,
    id: header.id ?? `urn:uuid:${header.flow.id}`,
    path: header.path ?? '',
    body: BODY.read(header.body, blob),
    headers: new HeaderList(header.headers),
    properties: readScope(header.properties),
    axis2: readScope(header.axis2),
    variables: readScope(header.variables),
    operation: new OperationScope(readScope(header.operation), header.distributed),
    notes: readScope(header.notes),
    addressing: header.addressing,
    isResponse: header.isResponse ?? false,
    isFault: header.isFault ?? false,
    isRest: header.isRest ?? false,
    service: header.service,
    position:
      header.position?.map((frame) => ({ ...frame, parameters: frame.parameters && readScope(frame.parameters) })) ??
      [],
    faultHandlers: header.faultHandlers ?? [],
    lineage: header.lineage ?? [],
    visits: header.visits ?? {},
    promised: header.promised ?? false,
    unattended: header.unattended ?? false,
    pinned: header.pinned ?? false,
    failure: header.failure,
    trace: header.trace,
  }),
};

type ReplyHeader = readonly [status: number, headers: string[], body: BlobReference, statusText: string | null];

export const REPLY: Codec<Reply, ReplyHeader> = {
  write: ({ status, headers, body, statusText }, blob) => [status, headers.flat, blob(body), statusText ?? null],
  read: ([status, headers, body, statusText], blob) => ({
    status,
    statusText: statusText ?? undefined,
    headers: new HeaderList(headers),
    body: blob(body),
  }),
};
