import { optionalSequenceName, SEQUENCES, sequenceName, sequenceNotFound } from '../../artifacts/sequence.ts';
import { ConfigError, defineMediator, mediators, optional, text } from '../../compiler/index.ts';
import { dynamicText } from '../../expressions/index.ts';

export const sequence = defineMediator({
  element: 'sequence',
  summary: 'Runs a named sequence, or its own children, and then goes on.',
  fields: {
    key: optional(dynamicText, 'The sequence to run. If there is none of that name, the message faults.'),
    name: optional(text, 'Has no effect inside a flow.'),
    onError: optional(optionalSequenceName, 'The sequence that handles the faults of its children.'),
    steps: mediators('What it runs, when it has no `key`.'),
  },
  example: {
    definitions: `<sequence name="acknowledge">
  <payloadFactory media-type="json"><format>{"received":true}</format></payloadFactory>
</sequence>`,
    flow: '<sequence key="acknowledge"/>',
    request: '{"order":7}',
    response: '{"received":true}',
  },
  build({ key, onError, steps }, site) {
    if (!key) {
      const block = site.block(steps, { onError });
      return () => block;
    }
    if (onError) throw new ConfigError('conflicting-attributes', 'move "onError" to the sequence that "key" names');
    if (steps.length > 0) site.warn('unused-element', 'it has a "key", so its children never run');
    if (key.literal !== undefined) return sequenceName.parse(key.literal, site);
    const { catalog } = site.compiler;
    return (message) => {
      const name = key.text(message) ?? '';
      return catalog.find(SEQUENCES, name) ?? sequenceNotFound(name);
    };
  },
});
