import type { Message, Reply } from '@ganglion/shared/message';
import {
  describeMethod,
  describeServer,
  redactTarget,
  type Span,
  statusClass,
  type Tracer,
  writeTrace,
} from '@ganglion/shared/telemetry';
import type { Task } from '../runtime/task.ts';
import { type BackendRequest, type Transport, TransportError, type TransportFailure } from '../transports/transport.ts';
import { CALLS, type CallOutcome } from './metrics.ts';

const OUTCOMES: Readonly<Record<TransportFailure, CallOutcome>> = {
  unreachable: 'unreachable',
  'connect-timeout': 'unreachable',
  timeout: 'timeout',
  closed: 'broken',
  garbled: 'broken',
  io: 'broken',
  unacknowledged: 'broken',
};

function clientSpan(tracer: Tracer, { method, address }: BackendRequest, endpoint: string, { trace }: Message): Span {
  const { scheme, origin } = address;
  const [name, methodAttributes] = describeMethod(method);
  const { path, query } = redactTarget(address.path);
  return tracer.start(name, 'CLIENT', trace, {
    ...methodAttributes,
    ...describeServer(origin.slice(`${scheme}://`.length), scheme),
    'url.full': `${origin}${path}${query ? `?${query}` : ''}`,
    'ganglion.endpoint': endpoint,
  });
}

/** Makes a call on `message`'s behalf, counted and timed under `endpoint`, and carries its trace to the backend. */
export function observedCall(
  transport: Transport,
  request: BackendRequest,
  endpoint: string,
  message: Message,
  task: Task,
): Promise<Reply> {
  const calls = task.host.use(CALLS);
  const { tracer } = task.host.settings;
  const span = tracer && clientSpan(tracer, request, endpoint, message);
  const trace = span?.context ?? message.trace;
  if (trace) writeTrace(request.headers, trace);
  const startedAt = performance.now();
  return transport(request, task).then(
    (reply) => {
      const { status } = reply;
      calls.record(endpoint, statusClass(status), performance.now() - startedAt);
      span?.end({ 'http.response.status_code': status, 'error.type': status >= 400 ? String(status) : undefined });
      return reply;
    },
    (error: unknown) => {
      const failure = error instanceof TransportError ? error.failure : 'io';
      calls.record(endpoint, OUTCOMES[failure], performance.now() - startedAt);
      span?.end({ 'error.type': failure });
      throw error;
    },
  );
}
