import { stringifyJson } from '../json/index.ts';
import { type Body, rawBody } from '../message/index.ts';
import type { BlobReference, Codec } from './frame.ts';
import { type NodesHeader, readNodes, writeNodes } from './nodes.ts';
import { readJson } from './values.ts';

interface AttachmentHeader {
  readonly id: string;
  readonly contentType: string;
  readonly bytes: BlobReference;
}

export type BodyHeader =
  | { readonly kind: 'raw'; readonly bytes: BlobReference; readonly type?: string; readonly encoding?: string }
  | { readonly kind: 'json'; readonly text?: string; readonly value?: string }
  | {
      readonly kind: 'xml';
      readonly text?: string;
      readonly tree?: NodesHeader;
      readonly attachments?: AttachmentHeader[];
    };

export const BODY: Codec<Body, BodyHeader> = {
  write(body, blob) {
    if (body.kind === 'raw')
      return { kind: 'raw', bytes: blob(body.bytes), type: body.contentType, encoding: body.contentEncoding };
    if (body.kind === 'json') {
      return body.text === undefined
        ? { kind: 'json', value: stringifyJson(body.value ?? null) }
        : { kind: 'json', text: body.text };
    }
    const attachments = body.attachments?.map((part) => ({ ...part, bytes: blob(part.bytes) }));
    return {
      kind: 'xml',
      attachments,
      ...(body.envelope ? { tree: writeNodes([body.envelope]) } : { text: body.text }),
    };
  },

  read(header, blob) {
    if (header.kind === 'raw') return rawBody(blob(header.bytes), header.type, header.encoding);
    if (header.kind === 'json') {
      return header.value === undefined
        ? { kind: 'json', text: header.text }
        : { kind: 'json', value: readJson(header.value) };
    }
    const attachments = header.attachments?.map((part) => ({ ...part, bytes: blob(part.bytes) }));
    const envelope = header.tree && readNodes(header.tree).find((node) => node.kind === 'element');
    return { kind: 'xml', text: header.text, envelope, attachments };
  },
};
