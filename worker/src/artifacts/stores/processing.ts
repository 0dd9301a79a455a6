import { type Flow, type Message, unattendedFlow } from '@ganglion/shared/message';
import { MAIN_SERVICE } from '@ganglion/shared/routing';
import { type Delivery, type Lease, type Processor, rootHold, type Stored, type Stores } from '@ganglion/shared/state';
import type { Site } from '../../compiler/index.ts';
import { ConfigError, type ValueType } from '../../compiler/index.ts';
import { endTracked } from '../../runtime/fanout.ts';
import { type Block, digest, type Host, type Program, proceed, restartAt, SERVICES } from '../../runtime/index.ts';
import { Task } from '../../runtime/task.ts';
import { SEQUENCES } from '../sequence.ts';
import { type Parameter, parameterValue } from '../services/parameters.ts';

/** One turn of a processor, during which nobody else reads its store. */
export interface Round {
  readonly host: Host;
  readonly program: Program;
  readonly processor: Processor;
  readonly stores: Stores;
  readonly lease: Lease;
  /** What the round before counted. */
  readonly count: number | undefined;
}

export interface RoundResult {
  /** It had a message to work on, so there may be more. */
  readonly busy: boolean;
  /** When to go on, if not at the processor's usual pace. */
  readonly waitMs?: number;
  readonly count?: number;
}

export interface ProcessorSettings {
  readonly parameters: readonly Parameter[];
  readonly targetEndpoint: string | undefined;
  readonly intervalMs: number;
}

/** What one class of processor does with its store. */
export interface ProcessorKind {
  readonly name: string;
  /** The parameters that it knows, beside those that all do. */
  readonly parameters: readonly string[];
  build(settings: ProcessorSettings, site: Site): (round: Round) => Promise<RoundResult>;
}

export function requiredParameter<T>(parameters: readonly Parameter[], name: string, type: ValueType<T>): T {
  const value = parameterValue(parameters, name, type);
  if (value === undefined) throw new ConfigError('required-element', `add the parameter "${name}"`);
  return value;
}

/** A sequence without which every message would fail, so that its absence is an error. */
export const neededSequence: ValueType<() => Block> = {
  name: 'sequence name',
  parse(name, site) {
    site.refer(SEQUENCES, name, 'error');
    return () => site.compiler.catalog.get(SEQUENCES, name);
  },
};

/** A stored message as the first of a new flow, on a configuration that may no longer have its service. */
export function revived({ id, message }: Stored, flow: Flow, { catalog }: Program): Message {
  const { clientKey = id, clientType } = message.flow;
  const service = catalog.find(SERVICES, message.service) ? message.service : MAIN_SERVICE;
  return { ...message, service, flow: { ...flow, clientKey, clientType } };
}

/** Works on a stored message here and now, as a flow of its own, and waits for all that the work begins. */
export async function attend<T>(
  { host, program, lease }: Round,
  stored: Stored,
  work: (message: Message, task: Task) => Promise<T>,
): Promise<T> {
  const message = revived(stored, unattendedFlow(program.id, program.limits.flowMs), program);
  const delivery: Delivery = {
    work: { kind: 'request', message },
    repeated: false,
    poisoned: false,
    get lost() {
      return lease.lost;
    },
  };
  const task = new Task(host, program, rootHold(message.flow), delivery);
  task.open(message);
  try {
    return await work(message, task);
  } finally {
    await task.finished();
    if (task.tracked) await endTracked(task);
    task.close();
  }
}

/** False if the sequence stopped the message, other than to call a backend or to split it. */
export async function runSequence(message: Message, task: Task, sequence: Block): Promise<boolean> {
  restartAt(message, sequence);
  await proceed(message, task);
  return message.position.length === 0 || message.promised || message.failure !== undefined;
}

/** Under a new id, since the message may have been in the other store before. */
export async function moveTo(target: string, { id, message }: Stored, { stores, processor }: Round): Promise<void> {
  await stores.add(target, digest(`${id} ${target}`), message);
  await stores.remove(processor.store, id);
}
