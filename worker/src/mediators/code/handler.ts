import type { HandlerClass } from '../../artifacts/handlers/handler.ts';
import { type Action, after, STOP } from '../../runtime/index.ts';
import type { ApiHandler } from './api.ts';
import { contextsAt } from './modules/context.ts';
import { guarded, managedInstance, type Setting } from './modules/running.ts';

/** An API handler from the project's modules. It may be what keeps strangers out, so only `true` lets a message by. */
export function moduleHandler(name: string): HandlerClass {
  return (properties, site) => {
    const settings = [...properties].map(
      ([property, value]): Setting => ({ name: property, site, apply: (set) => set(value) }),
    );
    const handler = site.prepare(() => managedInstance<ApiHandler>(name, 'ApiHandler', settings, site));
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
