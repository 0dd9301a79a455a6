import type { Message } from '@ganglion/shared/message';
import { defineMediator } from '../../compiler/index.ts';
import { STOP, type Task } from '../../runtime/index.ts';

export const respond = defineMediator({
  element: 'respond',
  summary: 'Sends the message to the client and ends it. Only the first response to a request is delivered.',
  fields: {},
  example: { flow: '<respond/>', request: '<order/>', response: '<order/>' },
  build: () => respondWith,
});

export function respondWith(message: Message, task: Task): typeof STOP {
  message.isResponse = true;
  message.addressing.to = undefined;
  task.respond(message);
  return STOP;
}
