export const stateSwitches = {
  /** How often a forwarding processor tries a message when it is not told; -1 is for ever. */
  deliveryAttempts: { wso2: 4, apache: -1 },
  /** A forwarding processor empties its store each interval and retries at the next, instead of taking one message. */
  forwardingDrains: { wso2: false, apache: true },
  /** A reply with no reply sequence deactivates its processor, and one whose sequence stops is a failed delivery. */
  replySequenceConfirms: { wso2: true, apache: false },
  /** A cache tells requests apart by their address and headers too, and replays the status and headers. */
  cacheKnowsHttp: { wso2: true, apache: false },
  /** Caches are shared as `scope` and `id` say, instead of each mediator having its own. */
  cacheScopeShares: { wso2: false, apache: true },
};
