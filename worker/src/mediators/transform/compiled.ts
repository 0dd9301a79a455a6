import type { Message } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import { ConfigError, children, element, required, type Site, text } from '../../compiler/index.ts';
import { MissingSourceError, type Resolve } from '../../engines/sources.ts';
import { findResource, RESOURCES, type Resource, type ResourceKey } from '../../resources/index.ts';
import { Fault, type MaybePromise } from '../../runtime/index.ts';

export const resources = children(
  element(
    {
      location: required(text, 'The location as an import, an include or a document reference writes it.'),
      key: required(text, 'The resource that it means.'),
    },
    ({ location, key }, site): readonly [string, string] => {
      site.refer(RESOURCES, key);
      return [location, key];
    },
  ),
  'Maps a location to a key. Any other location is tried beside the file that names it, and then as a key.',
);

type Resources = readonly [Resource, ...Resource[]];

export interface Recipe<T> {
  /** What a key should name, for errors. Mediators with the same noun, keys and `variant` share one result. */
  readonly noun: string;
  readonly variant?: readonly string[];
  readonly keys: readonly ResourceKey[];
  readonly locations?: readonly (readonly [location: string, key: string])[];
  compile(sources: Resources, resolve: Resolve): Promise<T>;
}

const resultsByCompiler = new WeakMap<Site['compiler'], Map<string, unknown>>();

/** Compiles what the keys name, once: at load if they are literal, else for the first message that names it. */
export function compiled<T>(site: Site, recipe: Recipe<T>): (message: Message) => MaybePromise<T> {
  const { noun, variant, keys, locations = [] } = recipe;
  const results = (resultsByCompiler.get(site.compiler) ?? new Map()) as Map<string, MaybePromise<T>>;
  resultsByCompiler.set(site.compiler, results);
  const mapped = new Map(locations);
  const resolve: Resolve = (location, from) => {
    const key = mapped.get(location);
    return key === undefined ? findResource(site, location, from.key) : findResource(site, key);
  };

  const compileOnce = (sources: Resources): MaybePromise<T> => {
    const id = JSON.stringify([noun, variant, sources.map(({ key }) => key), locations]);
    const known = results.get(id);
    if (known !== undefined) return known;
    const pending = recipe.compile(sources, resolve).then((result) => {
      results.set(id, result);
      return result;
    });
    results.set(id, pending);
    return pending;
  };

  const atLoad = site.prepare(async () => {
    const sources = keys.map(({ literal }) => (literal === undefined ? undefined : findResource(site, literal)));
    try {
      return areAllFound(sources) ? await compileOnce(sources) : undefined;
    } catch (error) {
      const code = error instanceof MissingSourceError ? 'missing-key' : `invalid-${noun}`;
      throw new ConfigError(code, describeError(error));
    }
  });

  return (message) => {
    if (atLoad.value !== undefined) return atLoad.value;
    const sources = keys.map((key) => key.find(message));
    if (areAllFound(sources)) return compileOnce(sources);
    throw new Fault(`No ${noun} is available with the key "${keys[sources.indexOf(undefined)]?.name(message)}"`);
  };
}

function areAllFound(sources: readonly (Resource | undefined)[]): sources is Resources {
  return sources.length > 0 && !sources.includes(undefined);
}
