import { defineMediator, optionalChild } from '../../compiler/index.ts';
import { inlineEndpoint } from '../../endpoints/index.ts';
import { plainLeaf, TO_HEADER } from '../../endpoints/leaves/address.ts';
import { dispatch, isOneWay, type OnReply, refuseSoapFault } from '../../endpoints/sending.ts';
import { STOP } from '../../runtime/index.ts';

const resume: OnReply = (reply, task) => {
  refuseSoapFault(reply, task);
  return task.proceed(reply);
};

export const call = defineMediator({
  element: 'call',
  summary: "Sends the message to an endpoint, or without one to its `To`, and goes on with the backend's reply.",
  fields: { endpoint: optionalChild(inlineEndpoint, 'Where the message goes.') },
  example: {
    flow: '<call><endpoint><http method="post" uri-template="http://backend.example/orders"/></endpoint></call>',
    request: '{"id":7}',
    response: '{"id":7}',
  },
  build({ endpoint }, site) {
    const target = endpoint ?? plainLeaf(TO_HEADER, site);
    return (message, task) => {
      const oneWay = isOneWay(message);
      dispatch(target, message, task, resume, oneWay);
      return oneWay ? undefined : STOP;
    };
  },
});
