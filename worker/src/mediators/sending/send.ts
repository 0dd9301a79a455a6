import { copyMessage } from '@ganglion/shared/message';
import { SEQUENCES } from '../../artifacts/sequence.ts';
import { boolean, defineMediator, optional, optionalChild } from '../../compiler/index.ts';
import {
  dispatch,
  EndpointFault,
  followableTo,
  inlineEndpoint,
  mediateReply,
  type OnReply,
  plainLeaf,
  TO_HEADER,
} from '../../endpoints/index.ts';
import { dynamicText } from '../../expressions/index.ts';
import { after, handleFault, STOP } from '../../runtime/index.ts';

const ignoreReply: OnReply = () => {};

function receiveIn(name: string | undefined): OnReply {
  if (!name) return mediateReply;
  return (reply, task) => {
    const receiver = task.program.catalog.find(SEQUENCES, name);
    if (receiver) return mediateReply(reply, task, receiver);
    task.log('warn', reply, `Cannot find a Sequence with the name ${name} for injecting the response message`);
  };
}

export const send = defineMediator({
  element: 'send',
  summary:
    "Sends a request to an endpoint, or without one to its `To`, and a response back to the client. The backend's reply begins anew in the out-sequence.",
  fields: {
    receive: optional(dynamicText, 'The sequence that takes the reply in place of the out-sequence.'),
    buildmessage: optional(boolean, 'Parses the body before sending, so that a malformed one faults.', false),
    endpoint: optionalChild(inlineEndpoint, 'Where the message goes.'),
  },
  example: {
    flow: '<send><endpoint><address uri="http://backend.example/orders"/></endpoint></send>',
    request: '<order/>',
    response: '<order/>',
  },
  build({ receive, buildmessage, endpoint }, site) {
    if (receive?.literal) site.refer(SEQUENCES, receive.literal);
    const target = endpoint ?? plainLeaf(TO_HEADER, site);
    const {
      content,
      dialect: { sendContinues },
    } = site;
    return (message, task) => {
      if (buildmessage) content.envelope(message);
      try {
        if (endpoint || !message.isResponse)
          dispatch(target, message, task, receiveIn(receive?.text(message)), sendContinues);
        else if (followableTo(message, task)) dispatch(target, message, task, ignoreReply, sendContinues);
        else task.respond(message);
      } catch (error) {
        if (!sendContinues || !(error instanceof EndpointFault)) throw error;
        // An endpoint that refuses at once has the fault handler run, and the sequence still goes on.
        return after(handleFault(copyMessage(message), task, error), () => undefined);
      }
      return sendContinues ? undefined : STOP;
    };
  },
});
