import { serializeXml } from '@ganglion/shared/xml';
import { defineArtifact, otherChildren, required, text, textContent } from '../compiler/index.ts';
import { RESOURCES, resourceOf } from '../resources/index.ts';

export const localEntry = defineArtifact({
  element: 'localEntry',
  summary: 'Gives a name to a piece of XML or text.',
  fields: {
    key: required(text, 'Its name.'),
    xml: otherChildren('Its content, as XML.'),
    value: textContent(text, 'Its content, as text.'),
  },
  build({ key, xml: [root], value }, site) {
    site.define(RESOURCES, key, resourceOf(key, Buffer.from(root ? serializeXml(root.element) : value)));
  },
});
