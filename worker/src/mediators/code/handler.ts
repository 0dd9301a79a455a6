import type { HandlerClass } from '../../artifacts/handlers/handler.ts';
import { type Action, after, STOP } from '../../runtime/index.ts';
import type { ApiHandler } from './api.ts';
import { contextsAt } from './modules/context.ts';
import { guarded, manage } from './modules/running.ts';
import { UserClass } from './modules/user-class.ts';

/** An API handler from the project's modules. It may be what keeps strangers out, so only `true` lets a message by. */
export function moduleHandler(name: string): HandlerClass {
  return (properties, site) => {
    const handler = site.prepare(async () => {
      const type = await UserClass.load(name, 'ApiHandler', [...properties.keys()], site);
      const instance = type.create();
      for (const [property, value] of properties) type.setter(instance, property)(instance, value);
      manage([{ name, object: instance }], site);
      return instance as object as ApiHandler;
    });
    const contextOf = contextsAt(site);
    const calling =
      (method: 'handleRequest' | 'handleResponse'): Action =>
      (message, task) => {
        if (!handler.value[method]) return undefined;
        const verdict = guarded(`Error in the API handler ${name}`, name, site, () =>
          handler.value[method]?.(contextOf(message, task)),
        );
        return after(verdict, (goOn) => (goOn === true ? undefined : STOP));
      };
    return () => ({ onRequest: [calling('handleRequest')], onReply: [calling('handleResponse')] });
  };
}
