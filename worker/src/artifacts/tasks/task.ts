import {
  boolean,
  child,
  children,
  defineArtifact,
  element,
  Kind,
  named,
  optional,
  otherChildren,
  type Reader,
  required,
  text,
  textContent,
} from '../../compiler/index.ts';
import { type Parameter, words } from '../services/parameters.ts';
import { injector } from './injector.ts';
import { flowFor } from './launch.ts';
import { moduleTask } from './module-task.ts';
import { recur } from './recurring.ts';
import { type Trigger, trigger } from './trigger.ts';

const INJECTOR = 'org.apache.synapse.startup.tasks.MessageInjector';
const TASKS = new Kind<Trigger>('task');

const property: Reader<Parameter> = element(
  {
    name: required(text, 'Which setting it is.'),
    value: optional(text, 'Its value, or `$SYSTEM:NAME`.'),
    content: textContent(text, 'Its value, in place of `value`.'),
    xml: otherChildren('The payload, for `message`.'),
  },
  ({ name, value, content }, site) => ({ name, value: value ?? content, site }),
);

export const task = defineArtifact({
  element: 'task',
  summary: 'Injects a message into `main`, a sequence or a proxy on a schedule. Each firing happens once in a cluster.',
  fields: {
    name: required(text, 'Its name.'),
    className: named(
      'class',
      optional(text, "What it does: Synapse's injector, or a class from the project's modules.", INJECTOR),
    ),
    group: optional(text, 'Has no effect.'),
    pinnedServers: optional(words, 'Has no effect, since any worker may fire it.'),
    startOnLoad: optional(boolean, 'If false, it never fires.', true),
    trigger: child(trigger, 'When it fires.'),
    property: children(
      property,
      'A setting: `message` or `registryKey`, `injectTo` with `sequenceName` or `proxyName`, `to`, `soapAction`, `format`.',
    ),
  },
  build({ name, className, pinnedServers, startOnLoad, trigger: when, property: properties }, site) {
    if (pinnedServers?.length) site.warn('no-effect', '"pinnedServers" has no effect: any one worker fires the task');
    site.define(TASKS, name, when);
    const messageFor =
      className.trim() === INJECTOR ? injector(properties, site) : moduleTask(className.trim(), properties, site);
    if (!startOnLoad) return site.warn('not-started', 'with startOnLoad="false" it never fires');
    const label = `task ${name}`;
    site.compiler.whileCurrent.push((host, program) =>
      recur(host, {
        label,
        subject: label,
        timing: when.timing,
        first: when.first,
        async take(turn) {
          await host.state.broker.submit(messageFor(flowFor(`${label} ${turn.dueAt}`, program), program));
          return when.after(turn);
        },
      }),
    );
  },
});
