import type { Limits } from '@ganglion/shared/config';
import { cloneJson, type JsonValue } from '@ganglion/shared/json';
import { ConfigError } from '../../../compiler/index.ts';
import { jsonText } from '../../../expressions/index.ts';
import { compileJsonPath, type JsonPath, splitJsonPaths, valueAt } from '../../../expressions/json-path/index.ts';
import { Fault } from '../../../runtime/index.ts';

/** Each of these edits `root` in place. A path that names one value faults if the value is not there. */
function existing(path: JsonPath, root: JsonValue): JsonPath {
  if (path.definite && path.read(root) === undefined) throw new Fault(`No results for path: ${path.source}`);
  return path;
}

export function replaceAt(root: JsonValue, path: JsonPath, value: JsonValue): void {
  existing(path, root).set(root, cloneJson(value));
}

/** Appends to arrays and merges into objects. False if the path selects anything else. */
export function addAt(root: JsonValue, path: JsonPath, value: JsonValue): boolean {
  const receivers = path.isRoot ? [root] : existing(path, root).locate(root).map(valueAt);
  return receivers.every((receiver) => {
    const copy = cloneJson(value);
    if (Array.isArray(receiver)) receiver.push(copy);
    else if (receiver instanceof Map && copy instanceof Map) for (const [key, item] of copy) receiver.set(key, item);
    else return false;
    return true;
  });
}

export function renameAt(root: JsonValue, path: JsonPath, name: JsonValue): void {
  if (name === null || name instanceof Map || Array.isArray(name)) {
    throw new Fault('Failed to get the new key name from source for Enriching. Key name must be a string.');
  }
  for (const location of existing(path, root).locate(root)) {
    const { container, key } = location;
    if (!(container instanceof Map)) throw new Fault(`${path.source} selects an item of an array, which has no key`);
    const value = valueAt(location) ?? null;
    container.delete(String(key));
    container.set(jsonText(name), value);
  }
}

/** Compiles `json-eval(a, b)` to what deletes those paths from a copy. Nothing is left once `$` is deleted. */
export function compileRemoval(source: string | undefined, limits: Limits): (json: JsonValue) => JsonValue | undefined {
  const list = /^\s*json-eval\((.*)\)\s*$/s.exec(source ?? '')?.[1];
  if (list === undefined) {
    throw new ConfigError('invalid-value', 'the action "remove" needs a source whose "xpath" is json-eval(…)');
  }
  const paths = splitJsonPaths(list).map((path) => compileJsonPath(path, limits));
  if (paths.some(({ isRoot }) => isRoot)) return () => undefined;
  return (json) => paths.reduce((root, path) => existing(path, root).remove(root), cloneJson(json));
}
