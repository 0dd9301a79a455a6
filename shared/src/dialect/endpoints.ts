export const endpointSwitches = {
  /** The mediators after `send` run at once on the message that was sent, instead of never. */
  sendContinues: { wso2: false, apache: true },
  /** Exactly one slash joins an address and `REST_URL_POSTFIX`, none stands before its `?`, and two queries merge. */
  tidiesPostfix: { wso2: true, apache: false },
  /** `ERROR_MESSAGE` when a backend cannot be reached. */
  connectFailureText: {
    wso2: 'Error connecting to the back end',
    apache: 'Error while connecting to the endpoint (Connection Failed)',
  },
  /** `ERROR_CODE` when an endpoint's timeout expires. */
  timeoutCode: { wso2: 101504, apache: 504 },
  /** Milliseconds that an endpoint without a `timeout` waits, unless `synapse.global_timeout_interval` is set. */
  globalTimeoutMs: { wso2: 120_000, apache: 180_000 },
  /** A timeout's `duration` has no effect without a `responseAction`. */
  timeoutNeedsAction: { wso2: false, apache: true },
  /** The fault handler of a request that timed out finds its body empty. */
  timeoutEmptiesBody: { wso2: true, apache: false },
  /** A timeout whose `responseAction` is `discard` still suspends the endpoint, and makes its group try another. */
  discardedTimeoutsCount: { wso2: true, apache: false },
  /** `responseAction` `discard` keeps all of an endpoint's failures from the fault handler, not only its timeouts. */
  discardsEveryFailure: { wso2: true, apache: false },
  /** `ERROR_CODE` when a `callout` fails. */
  calloutErrorCode: { wso2: 401000, apache: 0 },
  /** A `callout` takes a reply with status 400 or 500 as its result instead of faulting. */
  calloutAcceptsFaults: { wso2: false, apache: true },
  /** A `callout` sends the message's transport headers, and keeps the reply's status in `HTTP_SC`. */
  calloutCarriesHttp: { wso2: true, apache: false },
};
