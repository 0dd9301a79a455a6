import { defineMediator, mediators } from '../../compiler/index.ts';

export const inMediator = defineMediator({
  element: 'in',
  summary: 'Runs its children only on a request. The reply to a `call` made on the request path is still one.',
  fields: { steps: mediators('What it runs.') },
  example: {
    flow: `<in>
  <payloadFactory media-type="json"><format>{"seen":true}</format></payloadFactory>
</in>`,
    request: '{"order":7}',
    response: '{"seen":true}',
  },
  build({ steps }, site) {
    const block = site.block(steps);
    return (message) => (message.isResponse ? undefined : block);
  },
});
