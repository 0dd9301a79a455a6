import { posix } from 'node:path';
import { attributeOf, childElements, findChild, textOf, type XmlElement } from '../xml/index.ts';
import { type Files, fileName } from './files.ts';
import type { Problems } from './problems.ts';
import { readProperties } from './server/settings.ts';
import { childText, type Definition, topLevel } from './text.ts';

/** A resource or a collection of the registry. */
export interface RegistryEntry {
  /** Its name among the project's files. A collection has none. */
  readonly file: string | undefined;
  readonly properties: ReadonlyMap<string, string>;
}

const PREFIX = /^(?:(conf|gov|local|resources):|\/?_system\/(config|governance|local)(?=\/|$))/;
const ROOTS: Readonly<Record<string, string>> = {
  conf: 'conf:/',
  config: 'conf:/',
  gov: 'gov:/',
  governance: 'gov:/',
  local: 'local:/',
  resources: 'gov:/mi-resources/',
};

/** The one spelling of a registry key: `gov:/a/b` for `a/b`, `gov:a/b` and `/_system/governance/a/b`. */
export function registryKey(key: string): string {
  const [prefix = '', scheme, folder] = PREFIX.exec(key) ?? [];
  const path = key.slice(prefix.length).replace(/^\/+/, '');
  // A path that climbs out keeps its `..`, and so matches no entry.
  const clean = /[./]\/|\/\.*$/.test(path) ? posix.normalize(path).replace(/\/$/, '') : path;
  return ROOTS[scheme ?? folder ?? 'gov'] + clean;
}

const ROOT_PARAMETERS: Readonly<Record<string, string>> = {
  root: 'gov:/',
  GovRegRoot: 'gov:/',
  ConfigRegRoot: 'conf:/',
  LocalRegRoot: 'local:/',
};

/** The folders that the `<registry>` elements of a file name, each with the start of its keys. */
export function declaredRoots(root: XmlElement): [folder: string, prefix: string][] {
  const registries = topLevel(root).filter(({ local }) => local === 'registry');
  return registries.flatMap(childElements).flatMap((parameter): [string, string][] => {
    const prefix = ROOT_PARAMETERS[attributeOf(parameter, 'name') ?? ''];
    return prefix ? [[fileName(textOf(parameter).trim()), prefix]] : [];
  });
}

/** The key that a file has by lying where it does, in a server's folder or a Micro Integrator project. */
export function keyByPlace(name: string): string | undefined {
  const [, root, path] = /(?:^|\/)registry\/(config|conf|governance|gov|local)\/(.+)/.exec(name) ?? [];
  if (root) return `${ROOTS[root]}${path}`;
  const resource = /(?:^|\/)wso2mi\/resources\/(?!(?:registry|connectors|conf)\/|artifact\.xml$)(.+)/.exec(name)?.[1];
  if (resource) return `${ROOTS.resources}${resource}`;
  return /^registry\/(?!artifact\.xml$)/.test(name) ? name.replace('registry/', 'gov:/') : undefined;
}

/** Every entry by its `registryKey`. `documents` are the project's well-formed XML files. */
export function readRegistry(
  files: Files,
  documents: ReadonlyMap<string, Definition>,
  problems: Problems,
): Map<string, RegistryEntry> {
  const entries = new Map<string, RegistryEntry>();
  const add = (key: string, file: string | undefined, properties: Iterable<[string, string]> = []): void => {
    const known = entries.get(key);
    entries.set(key, { file: file ?? known?.file, properties: new Map([...(known?.properties ?? []), ...properties]) });
  };
  const addFolder = (folder: string, prefix: string): void => {
    const start = folder === '.' ? '' : `${folder}/`;
    for (const name of files.keys()) if (name.startsWith(start)) add(prefix + name.slice(start.length), name);
  };

  for (const name of files.keys()) {
    const key = keyByPlace(name);
    if (key) add(key, name);
  }
  for (const [name, descriptor] of documents) {
    for (const [folder, prefix] of declaredRoots(descriptor.element)) addFolder(folder, prefix);
    for (const listed of listedIn(name, descriptor.element)) {
      const source = childText(listed, listed.local === 'item' ? 'file' : 'directory');
      const places = [fileName(`resources/${source}`, name), fileName(source, name)];
      const path = childText(listed, 'path');
      if (listed.local === 'collection') {
        for (const place of places.reverse()) addFolder(place, `${registryKey(path).replace(/\/$/, '')}/`);
        add(registryKey(path), undefined, propertiesOf(listed));
        continue;
      }
      const key = registryKey(`${path}/${posix.basename(source)}`);
      const file = places.find((place) => files.has(place)) ?? entries.get(key)?.file;
      if (file) add(key, file, propertiesOf(listed));
      else problems.report('warning', name, 'missing-file', `there is no file "${source}"`, descriptor.locate(listed));
    }
  }
  for (const [key, { file = '' }] of [...entries]) {
    const [, owner, collection] = /^(.+?)(\.collections)?\.properties$/.exec(key) ?? [];
    const bytes = files.get(file);
    if (owner && bytes && (collection || entries.has(owner)))
      add(owner, undefined, readProperties(file, bytes, problems));
  }
  return entries;
}

export const DESCRIPTOR = /(^|\/)(artifact|registry-info)\.xml$/;

/** The `<item>` and `<collection>` elements of a registry descriptor. */
function listedIn(name: string, root: XmlElement): XmlElement[] {
  if (!DESCRIPTOR.test(name)) return [];
  const lists = root.local === 'artifacts' ? childElements(root) : [root];
  return lists.flatMap(childElements).filter(({ local }) => local === 'item' || local === 'collection');
}

function propertiesOf(listed: XmlElement): [string, string][] {
  const list = findChild(listed, 'properties');
  return (list ? childElements(list) : []).map((property) => [
    attributeOf(property, 'key') ?? attributeOf(property, 'name') ?? '',
    attributeOf(property, 'value') ?? textOf(property),
  ]);
}
