import { defineMediator } from '../../compiler/index.ts';
import { STOP } from '../../runtime/index.ts';

export const respond = defineMediator({
  element: 'respond',
  summary: 'Sends the message to the client and ends it. Only the first response to a request is delivered.',
  fields: {},
  example: { flow: '<respond/>', request: '<order/>', response: '<order/>' },
  build: () => (message, task) => {
    message.isResponse = true;
    message.addressing.to = undefined;
    task.respond(message);
    return STOP;
  },
});
