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
import { RESOURCES, resourceOf, textResource } from '../resources/index.ts';

export const localEntry = defineArtifact({
  element: 'localEntry',
  summary: 'Gives a name to a piece of XML or text, or to a file. It wins over a registry resource of the same key.',
  fields: {
    key: required(text, 'Its name.'),
    src: optional(text, "A `file:` URL within the project's folder, or an HTTP URL to download at the start."),
    content: otherChildren('Its content: one element, or else text.'),
  },
  build({ key, src, content: [root, extra] }, site) {
    extra?.warn('ignored-element', 'a local entry holds only its first element; wrap them in one');
    if (src) return defineFromFile(key, src, site);
    if (root) return site.define(RESOURCES, key, resourceOf(key, Buffer.from(serializeXml(root.element))));
    const value = ownText(site.element);
    site.define(RESOURCES, key, textResource(key, site.dialect.trimsLocalEntries ? value.trim() : value));
  },
});

function defineFromFile(key: string, src: string, site: Site): void {
  const { project, broken } = site.compiler;
  const name = fileName(src);
  const bytes = projectFile(project, name);
  if (bytes) {
    site.define(RESOURCES, key, resourceOf(key, bytes, undefined, name));
  } else if (isRemote(src)) {
    broken.add(key);
    site.warn('remote-entry', 'it is downloaded at every start, and has not been checked; consider keeping a copy');
  } else {
    const fix = /^(\.\.)?\//.test(name) ? '; files outside it are not read' : didYouMean(name, project.files.keys());
    throw new ConfigError('missing-file', `the project's folder has no file "${name}"${fix}`);
  }
}
