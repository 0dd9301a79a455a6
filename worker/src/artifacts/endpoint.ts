import { attributeOf } from '@ganglion/shared/xml';
import { type Artifact, ConfigError } from '../compiler/index.ts';
import { ENDPOINTS, inlineEndpoint } from '../endpoints/index.ts';

export const endpoint: Artifact = {
  element: 'endpoint',
  summary: 'A named backend, or a group of them, that `send`, `call` and proxies refer to by `key`.',
  fields: inlineEndpoint.fields,
  read(site) {
    const built = inlineEndpoint.read(site);
    const name = attributeOf(site.element, 'name');
    if (!name) throw new ConfigError('required-attribute', 'add the attribute "name"');
    site.define(ENDPOINTS, name, built);
  },
};
