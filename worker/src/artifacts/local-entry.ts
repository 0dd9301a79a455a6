import { fileName, isRemote, projectFile } from '@ganglion/shared/config';
import { ownText, serializeXml } from '@ganglion/shared/xml';
import {
  ConfigError,
  defineArtifact,
  didYouMean,
  optional,
  otherChildren,
  required,
  type Site,
  text,
} from '../compiler/index.ts';
import { injected, RESOURCES, type Resource, resourceOf, textResource } from '../resources/index.ts';

export const localEntry = defineArtifact({
  element: 'localEntry',
  summary: 'Gives a name to a piece of XML or text, or to a file. It wins over a registry resource of the same key.',
  fields: {
    key: required(text, 'Its name.'),
    src: optional(injected, "A `file:` URL within the project's folder."),
    content: otherChildren('Its content: one element, or else text.'),
  },
  build({ key, src, content: [root, extra] }, site) {
    extra?.warn('ignored-element', 'a local entry holds only its first element; wrap them in one');
    if (src) return site.define(RESOURCES, key, fromFile(key, src, site));
    if (root) return site.define(RESOURCES, key, resourceOf(key, Buffer.from(serializeXml(root.element))));
    const value = ownText(site.element);
    site.define(RESOURCES, key, textResource(key, site.dialect.trimsLocalEntries ? value.trim() : value));
  },
});

function fromFile(key: string, src: string, site: Site): Resource {
  const { project } = site.compiler;
  const name = fileName(src);
  const bytes = projectFile(project, name);
  if (bytes) return resourceOf(key, bytes, undefined, name);
  if (isRemote(src)) {
    throw new ConfigError('missing-file', `nothing is downloaded; save ${src} in the project and name it with file:`);
  }
  const fix = /^(\.\.)?\//.test(name) ? '; files outside it are not read' : didYouMean(name, project.files.keys());
  throw new ConfigError('missing-file', `the project's folder has no file "${name}"${fix}`);
}
