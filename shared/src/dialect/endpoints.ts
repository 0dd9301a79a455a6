export const endpointSwitches = {
  /** The mediators after `send` run at once on the message that was sent, instead of never. */
  sendContinues: { wso2: false, apache: true },
  /** Exactly one slash joins an address and `REST_URL_POSTFIX`, and none stands before its `?`. */
  tidiesPostfix: { wso2: true, apache: false },
  /** `ERROR_MESSAGE` when a backend cannot be reached. */
  connectFailureText: {
    wso2: 'Error connecting to the back end',
    apache: 'Error while connecting to the endpoint (Connection Failed)',
  },
  /** `ERROR_CODE` when an endpoint's timeout expires. */
  timeoutCode: { wso2: 101504, apache: 504 },
  /** How long an endpoint without a `timeout` waits, in milliseconds, unless `synapse.global_timeout_interval` is set. */
  globalTimeoutMs: { wso2: 120_000, apache: 180_000 },
  /** The fault handler of a request that timed out finds its body empty. */
  timeoutEmptiesBody: { wso2: true, apache: false },
  /** `responseAction` `discard` keeps all of an endpoint's failures from the fault handler, not only its timeouts. */
  discardsEveryFailure: { wso2: true, apache: false },
  /** A blocking call takes a SOAP fault with status 500 as its reply instead of faulting. */
  blockingCallAcceptsSoapFault: { wso2: false, apache: true },
};
