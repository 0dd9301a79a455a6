import type { Definition } from '@ganglion/shared/config';
import { attributeOf, XmlAttribute, XmlElement } from '@ganglion/shared/xml';
import type { Compiler } from '../compiler/compiler.ts';
import { byElementName, Site } from '../compiler/index.ts';
import { unknownElement } from '../compiler/unsupported.ts';
import { defineDefaults } from './defaults.ts';
import { ARTIFACTS } from './index.ts';
import { defineRegistry, heldArtifacts } from './registry.ts';

export function compileArtifacts(compiler: Compiler): void {
  const artifacts = byElementName(ARTIFACTS);
  const read = (definition: Definition): void => {
    const { element } = definition;
    const name = attributeOf(element, 'name') ?? attributeOf(element, 'key') ?? '';
    const version = attributeOf(element, 'version');
    const site = new Site(compiler, definition, element, `${element.local}:${name}${version ? `:v${version}` : ''}`);
    compiler.outline.artifacts.push(site);
    const compiled = site.attempt(() => {
      const artifact = artifacts.get(element.local);
      if (!artifact)
        throw unknownElement('artifact', element.local, [...artifacts.keys(), ...compiler.mediators.keys()]);
      artifact.read(site);
    });
    if (!compiled) compiler.broken.add(name);
  };
  const isMediator = ({ element }: Definition): boolean => {
    if (element.parent?.kind !== 'element') return false;
    if (element.local === 'sequence') return !attributeOf(element, 'name') && attributeOf(element, 'key') !== undefined;
    return !artifacts.has(element.local) && compiler.mediators.has(element.local);
  };
  const definitions = compiler.project.definitions.filter(({ element }) => element.local !== 'description');
  defineRegistry(compiler);
  for (const definition of definitions) if (!isMediator(definition)) read(definition);
  for (const definition of [...mainSequences(definitions.filter(isMediator)), ...heldArtifacts(compiler)]) {
    read(definition);
  }
  defineDefaults(compiler);
}

/** Mediators that stand directly in `<definitions>` are the sequence `main`. Those of a second file clash with it. */
function mainSequences(mediators: readonly Definition[]): Definition[] {
  const byParent = new Map<unknown, Definition>();
  for (const { element, locate } of mediators) {
    const main = byParent.get(element.parent)?.element ?? new XmlElement('sequence');
    if (main.children.push(element) > 1) continue;
    main.attributes = [new XmlAttribute('name', 'main')];
    byParent.set(element.parent, { element: main, locate: (node) => locate(node === main ? element : node) });
  }
  return [...byParent.values()];
}
