import type { Message } from '@ganglion/shared/message';
import type { Site, ValueType } from '../compiler/index.ts';
import { dynamicText } from '../expressions/index.ts';
import { RESOURCES, type Resource } from './resource.ts';

/** A `key` attribute: a local entry's name, a registry path, or an `{expression}` that gives either. */
export interface ResourceKey {
  /** Known at load, unless it is an expression. */
  readonly literal: string | undefined;
  name(message: Message): string;
  find(message: Message): Resource | undefined;
}

export const resourceKey: ValueType<ResourceKey> = {
  name: 'key or {expression}',
  parse(text, site) {
    const key = dynamicText.parse(text, site);
    if (key.literal !== undefined) site.refer(RESOURCES, key.literal);
    const { catalog } = site.compiler;
    const name = (message: Message): string => key.text(message) ?? '';
    return { literal: key.literal, name, find: (message) => catalog.find(RESOURCES, name(message)) };
  },
};

/** For load-time work, inside `site.prepare`. `relativeTo` is the key of the resource that refers to this one. */
export function findResource(site: Site, key: string, relativeTo?: string): Resource | undefined {
  const { catalog } = site.compiler;
  const sibling = relativeTo?.replace(/[^/:]*$/, key);
  return (sibling === undefined ? undefined : catalog.find(RESOURCES, sibling)) ?? catalog.find(RESOURCES, key);
}
