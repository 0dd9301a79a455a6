import {
  DEFAULT_LIMITS,
  type Diagnostic,
  formatDiagnostic,
  hasErrors,
  type Limits,
  projectOf,
} from '@ganglion/shared/config';
import type { DialectName } from '@ganglion/shared/dialect';
import { clientFlow, HeaderList, isReply, type Reply } from '@ganglion/shared/message';
import { createRouter } from '@ganglion/shared/routing';
import { memoryState, type State, Switchboard } from '@ganglion/shared/state';
import { onTestFinished } from 'vitest';
import { type Compilation, compile } from '../compiler/compile.ts';
import { Host, type WorkerSettings } from '../runtime/host.ts';
import { Worker } from '../runtime/worker.ts';

export interface DeployOptions {
  readonly dialect?: DialectName;
  readonly limits?: Partial<Limits>;
  readonly settings?: Partial<WorkerSettings>;
  /** Further files of the project, by path. */
  readonly files?: Readonly<Record<string, string | Buffer>>;
  /** In memory by default. Deploy twice on one Redis prefix to have two workers. */
  readonly state?: State;
}

export interface TestRequest {
  readonly secure?: boolean;
  /** The inbound endpoint that it comes through. */
  readonly listener?: string;
  readonly method?: string;
  readonly path?: string;
  readonly headers?: Readonly<Record<string, string>>;
}

export interface TestReply extends Reply {
  readonly text: string;
}

export interface Deployment {
  /** Sends a request, by default to the proxy `Test`, as JSON if the body looks it and else as plain XML. */
  send(body?: string | Buffer, request?: TestRequest): Promise<TestReply>;
  readonly logs: string[];
  readonly host: Host;
}

function compileText(definitions: string, { dialect = 'wso2', limits, files }: DeployOptions): Promise<Compilation> {
  const synapse = `<definitions xmlns="http://ws.apache.org/ns/synapse">${definitions}</definitions>`;
  const entries = Object.entries({ 'synapse.xml': synapse, ...files });
  const project = projectOf(new Map(entries.map(([name, content]) => [name, Buffer.from(content)])));
  return compile(project, { dialect, limits: { ...DEFAULT_LIMITS, ...limits } });
}

/** The proxy `Test`, which runs these mediators and then responds. */
export function flow(mediators: string, faultMediators?: string): string {
  const faults = faultMediators === undefined ? '' : `<faultSequence>${faultMediators}</faultSequence>`;
  return `<proxy name="Test"><target><inSequence>${mediators}<respond/></inSequence>${faults}</target></proxy>`;
}

export async function diagnose(definitions: string, options: DeployOptions = {}): Promise<readonly Diagnostic[]> {
  return (await compileText(definitions, options)).diagnostics;
}

/** Starts a worker on top-level elements such as `flow(…)`. */
export async function deploy(definitions: string, options: DeployOptions = {}): Promise<Deployment> {
  const { program, diagnostics } = await compileText(definitions, options);
  if (hasErrors(diagnostics)) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  const { limits } = program;
  const logs: string[] = [];
  const state = options.state ?? memoryState(limits);
  const settings: WorkerSettings = { limits, forwardHosts: [], onCrash: 'repeat', ...options.settings };
  const host = new Host(state, { write: (_, text) => void logs.push(text) }, settings);
  const worker = new Worker(host);
  await worker.deploy(program);
  await worker.start();
  onTestFinished(async () => {
    await worker.stop();
    if (!options.state) await state.close();
  });
  const route = createRouter(program.routes);
  const switchboard = await Switchboard.open(state.broker);

  const send: Deployment['send'] = async (
    body = '<request/>',
    { method = 'POST', path = '/services/Test', secure = false, listener, ...given } = {},
  ) => {
    const headers = HeaderList.of(given.headers ?? {});
    if (body.length > 0 && !headers.has('Content-Type')) {
      headers.set('Content-Type', /^\s*[[{]/.test(body.toString()) ? 'application/json' : 'application/xml');
    }
    const request = {
      method,
      url: path,
      headers,
      body: Buffer.from(body),
      remoteAddress: '127.0.0.1',
      secure,
      listener,
    };
    const routed = route(request, clientFlow(program.id, switchboard.address, headers, limits));
    const reply = isReply(routed)
      ? routed
      : await new Promise<Reply>((answer) => switchboard.ask(routed, limits.replyMs, answer));
    return { ...reply, text: reply.body.toString() };
  };
  return { send, logs, host };
}
