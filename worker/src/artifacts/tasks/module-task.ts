import { createMessage } from '@ganglion/shared/message';
import { MAIN_SERVICE } from '@ganglion/shared/routing';
import type { Site } from '../../compiler/index.ts';
import type { ScheduledTask } from '../../mediators/code/api.ts';
import { contextsAt } from '../../mediators/code/modules/context.ts';
import { guarded, manage } from '../../mediators/code/modules/running.ts';
import { UserClass } from '../../mediators/code/modules/user-class.ts';
import { copyOf } from '../../mediators/code/modules/values.ts';
import { type Action, after, STOP } from '../../runtime/index.ts';
import type { Parameter } from '../services/parameters.ts';
import { aimAt, type Start } from './launch.ts';

/** A task class from the project's modules. Each firing is a flow whose one step calls `execute`. */
export function moduleTask(className: string, properties: readonly Parameter[], site: Site): Start {
  const prepared = site.prepare(async () => {
    const names = properties.map(({ name }) => name);
    const type = await UserClass.load(className, 'ScheduledTask', names, site);
    const instance = type.create();
    for (const { name, value, site: at } of properties) {
      const [xml] = at.children();
      at.attempt(() => type.setter(instance, name)(instance, xml ? copyOf(xml.element) : value));
    }
    manage([{ name: className, object: instance }], site);
    return instance as object as ScheduledTask;
  });
  const contextOf = contextsAt(site);
  const execute: Action = (message, task) => {
    const work = (): unknown => prepared.value.execute(contextOf(message, task));
    return after(guarded(`Error in the task ${className}`, className, site, work), () => STOP);
  };
  const block = site.block([site.step(() => execute)]);
  return (flow, program) => aimAt(createMessage(flow, MAIN_SERVICE), block, program);
}
