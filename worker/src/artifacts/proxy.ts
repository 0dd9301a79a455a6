import { child, defineArtifact, element, optional, optionalChild, required, text } from '../compiler/index.ts';
import { SERVICES } from '../runtime/index.ts';
import { inlineSequence } from './sequence.ts';

export const proxy = defineArtifact({
  element: 'proxy',
  summary: 'Serves `/services/NAME`.',
  fields: {
    name: required(text, 'Its name.'),
    transports: optional(text, 'What it listens on.'),
    target: child(
      element({
        inSequence: child(inlineSequence, 'Runs on requests.'),
        outSequence: optionalChild(inlineSequence, 'Runs on replies.'),
        faultSequence: optionalChild(inlineSequence, 'Runs on faults.'),
      }),
      'Its sequences.',
    ),
  },
  build({ name, target: { inSequence, outSequence, faultSequence } }, site) {
    site.compiler.routes.proxies.set(name, site.address);
    site.define(SERVICES, site.address, {
      label: `proxy:${name}`,
      requests: inSequence,
      replies: () => outSequence,
      faultHandlers: () => (faultSequence ? [faultSequence.address] : []),
    });
  },
});
