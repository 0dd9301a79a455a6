import { type JsonValue, jsonSettingsFrom } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import { ConfigError, children, defineMediator, optional } from '../../compiler/index.ts';
import { resourceKey } from '../../resources/index.ts';
import { after } from '../../runtime/index.ts';
import { compiled } from './compiled.ts';
import { parameter } from './options.ts';

export const jsonTransform = defineMediator({
  element: 'jsontransform',
  summary:
    'Makes the payload JSON, with its own conversion settings, or with the types that a JSON Schema names. ' +
    'The content type stays as it is.',
  fields: {
    schema: optional(resourceKey, 'Values are converted to its types. A payload that still breaks it faults.'),
    property: children(parameter, 'Overrides a setting of the conversion from XML to JSON.'),
  },
  example: {
    definitions: `<localEntry key="line">
  {"properties": {"quantity": {"type": "integer"}, "tags": {"type": "array"}}}
</localEntry>`,
    flow: '<jsontransform schema="line"/>',
    request: '{"quantity":"5","tags":"new"}',
    response: '{"quantity":5,"tags":["new"]}',
  },
  build({ schema, property: properties }, site) {
    if (!schema && properties.length === 0) {
      throw new ConfigError('required-attribute', 'add the attribute "schema", or a <property> element');
    }
    const { content } = site;
    const overrides = new Map(properties.map(({ name, read }) => [name, read]));
    const convert = (message: Message): JsonValue => {
      const payload = overrides.size > 0 ? content.payload(message) : undefined;
      if (!payload) return content.json(message);
      return content.toJson(
        payload,
        jsonSettingsFrom((name) => overrides.get(name)?.(message), content.jsonSettings),
      );
    };
    if (!schema) return (message) => content.setJson(message, convert(message));

    const shape = compiled(site, {
      noun: 'schema',
      variant: ['converting'],
      keys: [schema],
      compile: async ([source], resolve) =>
        (await import('../../engines/json-schema/index.ts')).compileJsonShape(source, resolve),
    });
    return (message) => after(shape(message), (fit) => content.setJson(message, fit(convert(message))));
  },
});
