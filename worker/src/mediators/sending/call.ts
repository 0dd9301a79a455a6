import { copyMessage, type Message } from '@ganglion/shared/message';
import { boolean, defineMediator, optional, optionalChild } from '../../compiler/index.ts';
import {
  dispatch,
  type Endpoint,
  EndpointFault,
  ERROR_CODES,
  exchange,
  inlineEndpoint,
  isOneWay,
  type OnReply,
  plainLeaf,
  proceedWithReply,
  refusalIn,
  refuseSoapFault,
  shaping,
  statusOf,
  TO_HEADER,
} from '../../endpoints/index.ts';
import { type Action, Fault, STOP } from '../../runtime/index.ts';
import { callSource } from './call-source.ts';
import { type CallTarget, callTarget, restorePayload } from './call-target.ts';
import { recoded, takeBody, takeStatus } from './in-place.ts';

const resume: OnReply = (reply, task) => {
  refuseSoapFault(reply, task);
  return proceedWithReply(reply, task);
};

function resumeAside(target: CallTarget, original: Message): OnReply {
  return (reply, task) => {
    refuseSoapFault(reply, task);
    target(reply, reply);
    restorePayload(reply, copyMessage(original));
    return proceedWithReply(reply, task);
  };
}

function detachedCall(endpoint: Endpoint, target: CallTarget | undefined): Action {
  return (message, task) => {
    const oneWay = isOneWay(message);
    dispatch(endpoint, message, task, target ? resumeAside(target, copyMessage(message)) : resume, oneWay);
    return oneWay ? undefined : STOP;
  };
}

function blockingCall(endpoint: Endpoint, target: CallTarget | undefined): Action {
  return async (message, task) => {
    const reply = await exchange(endpoint, message, task, 'blocking').catch((error: unknown) => {
      throw error instanceof EndpointFault && error.options.baseCode
        ? recoded(error, ERROR_CODES.blockingFailure)
        : error;
    });
    const refusal = refusalIn(reply, message, task);
    takeStatus(message, reply);
    if (refusal !== undefined) {
      takeBody(message, reply);
      const explanation = `the backend answered ${statusOf(reply)}`;
      throw new Fault(refusal, { code: ERROR_CODES.blockingFailure, status: 502, explanation });
    }
    if (isOneWay(message)) return;
    if (target) target(reply, message);
    else takeBody(message, reply);
  };
}

export const call = defineMediator({
  element: 'call',
  summary: "Sends the message to an endpoint, or without one to its `To`, and goes on with the backend's reply.",
  fields: {
    blocking: optional(
      boolean,
      "Keeps the same message with the reply's body and status, and faults on an error status.",
      false,
    ),
    initAxis2ClientOptions: optional(boolean, 'Has no effect.'),
    endpoint: optionalChild(inlineEndpoint, 'Where the message goes.'),
    source: optionalChild(callSource, 'What is sent in place of the payload.'),
    target: optionalChild(callTarget, 'Keeps the reply aside, so that the flow goes on with the payload that it had.'),
  },
  example: {
    flow: '<call><endpoint><http method="post" uri-template="http://backend.example/orders"/></endpoint></call>',
    request: '{"id":7}',
    response: '{"id":7}',
  },
  build({ blocking, endpoint, source, target }, site) {
    const destination = endpoint ?? plainLeaf(TO_HEADER, site);
    return (blocking ? blockingCall : detachedCall)(source ? shaping(destination, source) : destination, target);
  },
});
