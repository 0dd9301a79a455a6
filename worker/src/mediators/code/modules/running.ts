/** Calls into a module's objects: for each message, and at the two ends of their lives. */

import { theLimit } from '@ganglion/shared/config';
import { describeError } from '@ganglion/shared/telemetry';
import type { Site } from '../../../compiler/index.ts';
import { Fault, type MaybePromise, withinTime } from '../../../runtime/index.ts';
import type { Lifecycle } from '../api.ts';
import { Environment } from './context.ts';
import { type Role, UserClass } from './user-class.ts';

export const MEDIATION_FAILED = 'Error occured in the mediation of the class mediator';

/** Waits only if the work gave something to wait for, and then not without end. */
function awaited(result: unknown, { compiler: { limits } }: Site): MaybePromise<unknown> {
  if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then !== 'function') return result;
  return withinTime(
    limits.classMs,
    Promise.resolve(result),
    () => new Error(`it ran past ${theLimit(limits, 'classMs')}`),
  );
}

/** What a module throws may hold anything, so it reaches the flow and the log but not the client. */
export function guarded(failure: string, className: string, site: Site, work: () => unknown): MaybePromise<unknown> {
  const fail = (error: unknown): never => {
    if (error instanceof Fault) throw error;
    throw new Fault(failure, { detail: describeError(error), explanation: `the class ${className} failed` });
  };
  try {
    const result = awaited(work(), site);
    return result instanceof Promise ? result.catch(fail) : result;
  } catch (error) {
    return fail(error);
  }
}

export interface Managed {
  readonly name: string;
  readonly object: Lifecycle;
}

/** Has each worker start the objects in order, and stop them in reverse. Neither `check` nor an ingress does. */
export function manage(objects: readonly Managed[], site: Site): void {
  site.compiler.onStart.push(async ({ log }) => {
    const started: Managed[] = [];
    const stop = async (): Promise<void> => {
      for (const { name, object } of started.toReversed()) {
        try {
          await awaited(object.destroy?.(), site);
        } catch (error) {
          log.write('error', `${name} failed to stop: ${describeError(error)}`);
        }
      }
    };
    for (const managed of objects) {
      const { name, object } = managed;
      try {
        await awaited(
          object.init?.(new Environment(site, (level, text) => log.write(level, text, { source: name }))),
          site,
        );
      } catch (error) {
        await stop();
        throw new Error(`${name} failed to start: ${describeError(error)}`);
      }
      started.push(managed);
    }
    return stop;
  });
}

export interface Setting {
  readonly name: string;
  /** Where a mistake in it is reported. */
  readonly site: Site;
  /** Given the way to set it, at once or for each message. */
  apply(set: (value: unknown) => void): void;
}

/** For `site.prepare`: the one object of a module's class that serves all of a worker's messages. */
export async function managedInstance<T extends Lifecycle>(
  name: string,
  role: Role,
  settings: readonly Setting[],
  site: Site,
): Promise<T> {
  const names = settings.map((setting) => setting.name);
  const type = await UserClass.load(name, role, names, site);
  const instance = type.create();
  for (const setting of settings) {
    setting.site.attempt(() => {
      const set = type.setter(instance, setting.name);
      setting.apply((value) => set(instance, value));
    });
  }
  manage([{ name, object: instance }], site);
  return instance as T;
}
