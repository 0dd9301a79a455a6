import { createMessage } from '@ganglion/shared/message';
import { MAIN_SERVICE } from '@ganglion/shared/routing';
import type { Site } from '../../compiler/index.ts';
import type { ScheduledTask } from '../../mediators/code/api.ts';
import { contextsAt } from '../../mediators/code/modules/context.ts';
import { guarded, managedInstance, type Setting } from '../../mediators/code/modules/running.ts';
import { copyOf } from '../../mediators/code/modules/values.ts';
import { type Action, after, STOP } from '../../runtime/index.ts';
import type { Parameter } from '../services/parameters.ts';
import { aimAt, type Start } from './launch.ts';

/** A task class from the project's modules. Each firing is a flow whose one step calls `execute`. */
export function moduleTask(className: string, properties: readonly Parameter[], site: Site): Start {
  const settings = properties.map(({ name, value, site: at }): Setting => {
    const [xml] = at.children();
    return { name, site: at, apply: (set) => set(xml ? copyOf(xml.element) : value) };
  });
  const prepared = site.prepare(() => managedInstance<ScheduledTask>(className, 'ScheduledTask', settings, site));
  const contextOf = contextsAt(site);
  const execute: Action = (message, task) => {
    const work = (): unknown => prepared.value.execute(contextOf(message, task));
    return after(guarded(`Error in the task ${className}`, className, site, work), () => STOP);
  };
  const block = site.block([site.step(() => execute)]);
  return (flow, program) => aimAt(createMessage(flow, MAIN_SERVICE), block, program);
}
