export const flowSwitches = {
  /** An error while mediating a reply sets `HTTP_SC` to 500 before the fault handler runs. */
  replyFaultSets500: { wso2: true, apache: false },
  /** A fault in a sequential branch abandons the later branches and is handled by the parent. */
  sequentialFaultAborts: { wso2: false, apache: true },
  /** An arrival after its join completed starts a new group instead of being dropped. */
  lateArrivalsRegroup: { wso2: false, apache: true },
  /** Every arrival goes on past `aggregate`, not only the one that completes the join. */
  everyArrivalContinues: { wso2: false, apache: true },
  /** Joined XML goes beside the first message's match, inside its wrapper, instead of straight into the body. */
  joinKeepsWrapper: { wso2: false, apache: true },
  /** A `correlateOn` that selects nothing faults, instead of holding. */
  emptyCorrelationFaults: { wso2: true, apache: false },
};
