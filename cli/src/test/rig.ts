import { setImmediate as nextTurn } from 'node:timers/promises';
import { clientFlow, copyMessage, isReply, type Message, type Reply } from '@ganglion/shared/message';
import { createRouter } from '@ganglion/shared/routing';
import { memoryState, Switchboard } from '@ganglion/shared/state';
import {
  Host,
  HTTP_CLIENT,
  type Observer,
  type OnEnd,
  POOL_OPENER,
  type Program,
  type Step,
  Worker,
} from '@ganglion/worker';
import type { MockBackends } from './backends.ts';
import type { MockDatabases } from './databases.ts';
import type { Outcome, TestRequest } from './suite.ts';

/** Gives what is added to a list from now on. */
function since<T>(list: readonly T[] = []): () => T[] {
  const { length } = list;
  return () => list.slice(length);
}

/** One test's server: a worker with empty state in memory, mocked backends and no port. */
export class Rig implements Observer {
  readonly logs: string[] = [];
  private readonly worker: Worker;
  /** The message that each flow last ran a step on, by the flow's id. */
  private readonly latest = new Map<string, Message>();
  private readonly running = new Set<Promise<void>>();

  constructor(
    private readonly program: Program,
    private readonly backends: MockBackends,
    private readonly databases: MockDatabases | undefined,
    private readonly timeoutMs: number,
  ) {
    const { limits } = program;
    const log = { write: (_: unknown, text: string) => void this.logs.push(text) };
    const host = new Host(memoryState(limits), log, { limits, forwardHosts: [], onCrash: 'repeat' });
    host.substitute(HTTP_CLIENT, backends);
    if (databases) host.substitute(POOL_OPENER, databases.openPool);
    host.observers.push(this);
    this.worker = new Worker(host);
  }

  async start(background: boolean): Promise<void> {
    await this.worker.deploy(background ? this.program : { ...this.program, whileCurrent: [] });
    await this.worker.start();
  }

  /** Resolves once the request is answered and whatever it started is over. Background work may add to the outcome. */
  async send(request: TestRequest): Promise<() => Outcome> {
    const [calls, statements, logs] = [since(this.backends.calls), since(this.databases?.statements), since(this.logs)];
    const answered = await this.ask(request);
    do {
      await Promise.all(this.running);
      await nextTurn();
    } while (this.running.size > 0);
    return () => ({ ...answered, calls: calls(), statements: statements(), logs: logs() });
  }

  async stop(): Promise<void> {
    await this.backends.close();
    await this.worker.stop();
    await this.worker.host.state.close();
  }

  onTask(): OnEnd {
    let finish: () => void;
    const task = new Promise<void>((resolve) => {
      finish = resolve;
    });
    this.running.add(task);
    return () => {
      this.running.delete(task);
      finish();
    };
  }

  onStep(_: Step, message: Message): OnEnd {
    const note = (): void => void this.latest.set(message.flow.id, message);
    note();
    return note;
  }

  private async ask(request: TestRequest): Promise<Pick<Outcome, 'reply' | 'message'>> {
    const { id, routes, limits } = this.program;
    const headers = request.headers.copy();
    if (!headers.has('Host')) headers.append('Host', 'localhost:8280');
    const switchboard = await Switchboard.open(this.worker.host.state.broker);
    // A flow that never ends must not outlive its test.
    const flow = clientFlow(id, switchboard.address, headers, { ...limits, flowMs: this.timeoutMs });
    const routed = createRouter(routes)({ secure: false, ...request, headers, remoteAddress: '127.0.0.1' }, flow);
    if (isReply(routed)) return { reply: routed, message: undefined };
    return new Promise((resolve) =>
      switchboard.ask(routed, this.timeoutMs, (reply: Reply) =>
        resolve({ reply, message: copyMessage(this.latest.get(flow.id) ?? routed) }),
      ),
    );
  }
}
