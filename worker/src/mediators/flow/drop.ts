import { defineMediator } from '../../compiler/index.ts';
import { STOP } from '../../runtime/index.ts';

export const drop = defineMediator({
  element: 'drop',
  summary: 'Ends the message. If nothing else answers, the client gets an empty 202.',
  fields: {},
  example: { flow: '<drop/>', request: '<order/>', response: '' },
  build: () => () => STOP,
});
