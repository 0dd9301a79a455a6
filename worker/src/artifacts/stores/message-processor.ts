import { type Processor, STORES } from '@ganglion/shared/state';
import {
  boolean,
  ConfigError,
  children,
  defineArtifact,
  element,
  integer,
  Kind,
  named,
  optional,
  type Reader,
  required,
  text,
  type ValueType,
} from '../../compiler/index.ts';
import { type Parameter, parameterFields, parameterValue, warnOfUnknown } from '../services/parameters.ts';
import { cron } from '../tasks/cron.ts';
import { recur } from '../tasks/recurring.ts';
import { failover } from './failover.ts';
import { forwarding } from './forwarding.ts';
import { storeName } from './message-store.ts';
import type { ProcessorKind, RoundResult } from './processing.ts';
import { resequencing } from './resequencing.ts';
import { sampling } from './sampling.ts';

export const MESSAGE_PROCESSORS = new Kind<Processor>('message processor');

/** However short its interval, a processor with nothing to do looks no more often than this. */
const IDLE_MS = 50;

const KINDS = new Map([
  ['SamplingProcessor', sampling],
  ['ScheduledMessageForwardingProcessor', forwarding],
  ['FailoverScheduledMessageForwardingProcessor', failover],
  ['ResequencingProcessor', resequencing],
]);

const COMMON_PARAMETERS = [
  'interval',
  'is.active',
  'cronExpression',
  'cron.expression',
  'throttle.interval',
  // Editors write these on every processor. They tune threads and broker connections that do not exist here.
  'throttle',
  'member.count',
  'quartz.conf',
  'bind.processor.server',
  'max.store.connection.attempts',
  'store.connection.retry.interval',
];

const processorClass: ValueType<ProcessorKind> = {
  name: [...KINDS.keys()].join(' | '),
  parse(className) {
    const kind = KINDS.get(className.trim().replace(/^org\.apache\.synapse\..*\./, ''));
    if (kind) return kind;
    const instead = 'let a SamplingProcessor run a sequence, and do the work there with <class>';
    throw new ConfigError('unsupported-processor', `the processor class ${className} is not supported; ${instead}`);
  },
};

const parameter: Reader<Parameter> = element(
  { ...parameterFields, expression: optional(text, 'The value of `seqNumXpath`.') },
  ({ name, value }, site) => ({ name, value, site }),
);

export const messageProcessor = defineArtifact({
  element: 'messageProcessor',
  summary: 'Takes messages out of a store at a steady pace, on one worker at a time, to a sequence or an endpoint.',
  fields: {
    name: required(text, 'Its name.'),
    kind: named('class', required(processorClass, 'What it does, as a Synapse class with its package.')),
    messageStore: required(storeName, 'The store that it empties.'),
    targetEndpoint: optional(text, "Where it forwards to. By default, each message's property `target.endpoint`."),
    parameter: children(parameter, 'A setting, such as `interval` in milliseconds.'),
  },
  build({ name, kind, messageStore: store, targetEndpoint, parameter: parameters }, site) {
    const setting = <T>(key: string, type: ValueType<T>): T | undefined => parameterValue(parameters, key, type);
    warnOfUnknown(parameters, [...COMMON_PARAMETERS, ...kind.parameters]);
    if ((setting('member.count', integer) ?? 1) > 1) {
      site.warn('no-effect', '"member.count" has no effect: one worker at a time runs the processor, in order');
    }
    const intervalMs = setting('interval', integer) ?? 1000;
    const calendar = setting('cronExpression', cron) ?? setting('cron.expression', cron);
    const paceMs = (calendar && setting('throttle.interval', integer)) ?? intervalMs;
    const run = kind.build({ parameters, targetEndpoint, intervalMs }, site);
    const processor: Processor = { name, kind: kind.name, store, active: setting('is.active', boolean) ?? true };
    site.define(MESSAGE_PROCESSORS, name, processor);

    function nextTime({ busy, waitMs }: RoundResult, startedAt: number): number | undefined {
      if (busy) return waitMs === undefined ? startedAt + paceMs : Date.now() + waitMs;
      return calendar ? calendar.next(Date.now()) : startedAt + Math.max(intervalMs, IDLE_MS);
    }

    site.compiler.whileCurrent.push((host, program) => {
      const stores = host.state.use(STORES);
      return recur(host, {
        label: `message processor ${name}`,
        subject: `store ${store}`,
        timing: `${kind.name} ${calendar?.text} ${intervalMs}`,
        first: () => ({ dueAt: calendar ? calendar.next(Date.now()) : Date.now() }),
        async take({ count }, lease) {
          const startedAt = Date.now();
          const isActive = await stores.isActive(processor);
          const result = isActive
            ? await run({ host, program, processor, stores, lease, count })
            : { busy: false, count };
          return { dueAt: nextTime(result, startedAt), count: result.count };
        },
      });
    });
  },
});
