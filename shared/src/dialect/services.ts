export const serviceSwitches = {
  /** The status of a request that nothing serves, when the configuration has no `main` sequence. */
  unservedStatus: { wso2: 404, apache: 202 },
  /** The status of a request to an API that has no resource for its path. */
  resourceNotFoundStatus: { wso2: 404, apache: 202 },
  /** The status of a request to an API that has no resource for its method. */
  methodNotAllowedStatus: { wso2: 405, apache: 202 },
  /** `_resource_mismatch_handler_` also runs when an API has no resource for the method. */
  mismatchHandlerTakesMethods: { wso2: false, apache: true },
  /** A fault on the request path of a proxy with no `faultSequence` runs the sequence named `fault`. */
  proxyRequestsUseFault: { wso2: true, apache: false },
  /** Outside `/services`, `SERVICE_PREFIX` ends in a slash. */
  servicePrefixEndsInSlash: { wso2: true, apache: false },
};
