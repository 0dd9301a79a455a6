import { validateHeaderName, validateHeaderValue } from 'node:http';
import { submitJob, takeAsyncPreference } from '@ganglion/ingress';
import type { Submission, Submitted } from '@ganglion/shared/console';
import {
  clientFlow,
  errorReply,
  HeaderList,
  type HttpRequest,
  isReply,
  jsonReply,
  type Reply,
} from '@ganglion/shared/message';
import { createRouter } from '@ganglion/shared/routing';
import { type State, Switchboard } from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';
import { insistOnCapture, showAnswer } from '@ganglion/worker';
import type { AdminRequest } from '../route.ts';

const switchboards = new WeakMap<State, Promise<Switchboard>>();

function switchboardOf(state: State): Promise<Switchboard> {
  const switchboard = switchboards.get(state) ?? Switchboard.open(state.broker);
  switchboards.set(state, switchboard);
  return switchboard;
}

/** Throws for what could not have come through an ingress. */
function requestIn(json: Buffer): HttpRequest {
  const given: Partial<Submission> = JSON.parse(json.toString()) ?? {};
  const { method = 'GET', path, headers: entries = [], body = '', secure = false, listener } = given;
  if (typeof method !== 'string' || !/^[A-Z]+$/.test(method)) throw new Error('"method" must be one such as POST');
  if (typeof path !== 'string' || !/^\/(?!\/)[!-~]*$/.test(path)) {
    throw new Error('"path" must begin with one "/", and have spaces and other special characters percent-encoded');
  }
  if (typeof body !== 'string') throw new Error('"body" must be text');
  if (listener !== undefined && typeof listener !== 'string') throw new Error('"listener" must be a name');
  if (!Array.isArray(entries) || !entries.every((entry) => Array.isArray(entry) && entry.length === 2)) {
    throw new Error('"headers" must be a list of [name, value] pairs');
  }
  const headers = new HeaderList();
  for (const [name, value] of entries) {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    headers.append(name, String(value));
  }
  const bytes = Buffer.from(body);
  if (!headers.has('Host')) headers.set('Host', 'localhost');
  if (bytes.length > 0) headers.set('Content-Length', String(bytes.length));
  return { method, url: path, headers, body: bytes, remoteAddress: '127.0.0.1', secure: secure === true, listener };
}

/** Hands a request to the configuration's router and the broker, as an ingress would. It opens no connection. */
export async function send({ server: { state, settings, current }, body }: AdminRequest): Promise<Reply> {
  if (!current) return errorReply(503, 'no configuration is deployed');
  let request: HttpRequest;
  try {
    request = requestIn(body);
  } catch (error) {
    return errorReply(400, `it was not sent: ${describeError(error)}`);
  }
  const { limits } = settings;
  const switchboard = await switchboardOf(state);
  const start = performance.now();
  const outcome = (reply: Reply, requestId?: string): Reply =>
    jsonReply(200, { ...showAnswer(reply), requestId, durationMs: performance.now() - start } satisfies Submitted);

  const isJob = takeAsyncPreference(request.headers);
  const flow = clientFlow(current.id, isJob ? { kind: 'job' } : switchboard.address, request.headers, limits);
  const routed = createRouter(current.routes)(request, flow);
  if (isReply(routed)) return outcome(routed);
  insistOnCapture(routed);
  const reply = await (isJob
    ? submitJob(state, request, routed)
    : new Promise<Reply>((answer) => switchboard.ask(routed, limits.replyMs, answer)));
  return outcome(reply, flow.id);
}
