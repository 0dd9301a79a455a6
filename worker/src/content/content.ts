import type { Limits } from '@ganglion/shared/config';
import type { Dialect } from '@ganglion/shared/dialect';
import type { Message, Reply } from '@ganglion/shared/message';
import { admitRequest, type BackendResponse, receiveResponse } from './http/arrival.ts';
import { droppedHeaders } from './http/headers.ts';
import { writeReply } from './http/reply.ts';
import { type WriteOptions, type Written, writeRequest } from './http/request.ts';
import { Payloads } from './payloads.ts';

/** A message's payload, and its way from and to HTTP. Bytes that no step changed go out as they came. */
export class Content extends Payloads {
  private readonly droppedHeaders: ReadonlySet<string>;

  constructor(settings: ReadonlyMap<string, string>, dialect: Dialect, limits: Limits) {
    super(settings, dialect, limits);
    this.droppedHeaders = droppedHeaders(settings, dialect);
  }

  /** Completes a request that is about to begin with what its headers say: its type, action and WS-Addressing. */
  admit(message: Message): void {
    admitRequest(this, message);
  }

  /** The request for a backend. The message stays as it is. */
  write(message: Message, options: WriteOptions = {}): Written {
    return writeRequest(this, message, options, this.droppedHeaders);
  }

  /**
   * Makes the message hold a backend's response: its body, headers, status and type.
   * @param options Those that the request was written with, since a `format` is undone on the way back.
   */
  receive(message: Message, response: BackendResponse, options: WriteOptions = {}): void {
    receiveResponse(this, message, response, options);
  }

  /** The answer for the client. */
  toReply(message: Message): Reply {
    return writeReply(this, message, this.droppedHeaders);
  }
}
