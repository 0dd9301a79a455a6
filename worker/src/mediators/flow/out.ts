import { defineMediator, mediators } from '../../compiler/index.ts';

export const outMediator = defineMediator({
  element: 'out',
  summary: 'Runs its children only on a response.',
  fields: { steps: mediators('What it runs.') },
  example: {
    flow: `<out>
  <payloadFactory media-type="json"><format>{"seen":true}</format></payloadFactory>
</out>`,
    request: '{"order":7}',
    response: '{"order":7}',
  },
  build({ steps }, site) {
    const block = site.block(steps);
    return (message) => (message.isResponse ? block : undefined);
  },
});
