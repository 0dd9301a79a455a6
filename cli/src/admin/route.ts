import type { Reply } from '@ganglion/shared/message';
import type { Server } from '../server/server.ts';

export interface AdminRequest {
  readonly server: Server;
  /** What the path's groups matched, decoded. */
  readonly parts: readonly string[];
  readonly query: URLSearchParams;
  readonly body: Buffer;
}

export interface AdminRoute {
  readonly method: 'GET' | 'POST' | 'DELETE';
  readonly path: RegExp;
  /** It shows nothing of anyone's messages and changes nothing, so anyone may ask. */
  readonly open?: boolean;
  handle(request: AdminRequest): Reply | Promise<Reply>;
}
