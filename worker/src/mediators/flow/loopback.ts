import { copyMessage } from '@ganglion/shared/message';
import { defineMediator } from '../../compiler/index.ts';
import { after, proceed, restartAt, SERVICES, STOP } from '../../runtime/index.ts';

export const loopback = defineMediator({
  element: 'loopback',
  summary: 'Turns a request into a response and sends it down the out path. On a response it only stops.',
  fields: {},
  example: { flow: '<loopback/>', request: '<order/>', response: '<order/>' },
  build: () => (message, task) => {
    if (message.isResponse) return STOP;
    const response = copyMessage(message);
    response.isResponse = true;
    response.addressing.to = undefined;
    const service = task.program.catalog.find(SERVICES, message.service);
    const replies = service?.replies();
    if (!service || !replies) {
      task.respond(response);
      return STOP;
    }
    response.faultHandlers = service.faultHandlers(response, 'reply');
    restartAt(response, replies);
    return after(proceed(response, task), () => STOP);
  },
});
