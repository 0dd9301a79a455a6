import { attributeOf } from '@ganglion/shared/xml';
import type { Compiler } from '../compiler/compiler.ts';
import { type Artifact, byElementName, Site } from '../compiler/index.ts';
import { unknownElement } from '../compiler/unsupported.ts';
import { api } from './api.ts';
import { defineDefaults } from './defaults.ts';
import { endpoint } from './endpoint.ts';
import { localEntry } from './local-entry.ts';
import { proxy } from './proxy.ts';
import { sequence } from './sequence.ts';
import { template } from './template.ts';

/** Every top-level element. */
export const ARTIFACTS: readonly Artifact[] = [api, endpoint, localEntry, proxy, sequence, template];

export function compileArtifacts(compiler: Compiler): void {
  const artifacts = byElementName(ARTIFACTS);
  for (const definition of compiler.project.definitions) {
    const { element } = definition;
    const name = attributeOf(element, 'name') ?? attributeOf(element, 'key') ?? '';
    const version = attributeOf(element, 'version');
    const site = new Site(compiler, definition, element, `${element.local}:${name}${version ? `:v${version}` : ''}`);
    site.attempt(() => {
      const artifact = artifacts.get(element.local);
      if (!artifact) throw unknownElement('artifact', element.local, artifacts.keys());
      artifact.read(site);
    });
  }
  defineDefaults(compiler);
}
