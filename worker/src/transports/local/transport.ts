import { theLimit } from '@ganglion/shared/config';
import { clientFlow, type Flow, type HttpRequest, isReply, type Reply } from '@ganglion/shared/message';
import { createRouter, type Router } from '@ganglion/shared/routing';
import { type Delivery, Switchboard } from '@ganglion/shared/state';
import { readTrace } from '@ganglion/shared/telemetry';
import { deliver } from '../../runtime/deliveries.ts';
import { type Facility, Fault, type Program, type Task } from '../../runtime/index.ts';
import type { Address } from '../address.ts';
import { type Transport, TransportError } from '../transport.ts';

const SWITCHBOARD: Facility<Promise<Switchboard>> = { open: ({ state }) => Switchboard.open(state.broker) };

const routers = new WeakMap<Program, Router>();
/** Who called a flow, and how many local calls lie between it and its client. */
const calls = new WeakMap<Flow, { readonly caller: Task; readonly depth: number }>();

/** The task whose `local://` call began this flow, if one did. */
export function localCaller(flow: Flow): Task | undefined {
  return calls.get(flow)?.caller;
}

/** People write both `local://localhost/services/Orders` and `local://services/Orders`. */
function targetOf({ origin, path }: Address): string {
  const host = origin.slice('local://'.length);
  return /^(localhost(:\d+)?)?$/i.test(host) ? path : `/${host}${path}`;
}

/**
 * Calls a proxy or an API of the caller's own configuration. The called flow runs here, as part of the caller's
 * work: in the queue it could wait for ever behind the very callers that wait for it.
 */
export const localTransport: Transport = async ({ address, method, headers, body, timeoutMs }, task) => {
  const { host, program } = task;
  const depth = (calls.get(task.flow)?.depth ?? 0) + 1;
  if (depth > program.limits.recursion) {
    throw new Fault(`local calls are nested deeper than ${theLimit(program.limits, 'recursion')}`);
  }
  const switchboard = await host.use(SWITCHBOARD);
  const route = routers.get(program) ?? createRouter(program.routes);
  routers.set(program, route);
  const flow = clientFlow(program.id, switchboard.address, headers, program.limits);
  calls.set(flow, { caller: task, depth });
  const request: HttpRequest = {
    method,
    url: targetOf(address),
    headers,
    body,
    remoteAddress: '127.0.0.1',
    secure: false,
    local: true,
  };
  const message = route(request, flow);
  if (isReply(message)) return message;
  message.trace = host.settings.tracer && readTrace(headers);

  const delivery: Delivery = {
    work: { kind: 'request', message },
    repeated: false,
    poisoned: false,
    get lost() {
      return task.delivery.lost;
    },
  };
  return new Promise<Reply>((resolve, reject) => {
    const expire = (): void => reject(new TransportError('timeout', 'waiting', `no reply within ${timeoutMs} ms`));
    switchboard.expect(flow.id, timeoutMs, resolve, expire);
    task.fork(deliver(host, program, delivery));
  });
};
