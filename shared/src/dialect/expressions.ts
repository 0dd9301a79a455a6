export const expressionSwitches = {
  /** The text of an element that an XPath selects loses the space around it. */
  xpathTrimsText: { wso2: true, apache: false },
  /** An XPath that selects several elements gives their XML instead of their texts. */
  severalElementsGiveXml: { wso2: true, apache: false },
  /** Of several declarations of a prefix around an XPath, the outermost counts instead of the innermost. */
  outermostPrefixWins: { wso2: true, apache: false },
  /** An expression's `3.0` or `3.7` is cut to 3 for an INTEGER or SHORT property instead of faulting. */
  wholeTypesTruncate: { wso2: true, apache: false },
  /** A property's `group` that its `pattern` lacks gives the empty string instead of the whole value. */
  absentGroupIsEmpty: { wso2: true, apache: false },
  /** Setting the axis2 property `messageType` also sets `ContentType` and the `Content-Type` header. */
  messageTypeSetsContentType: { wso2: true, apache: false },
  /** A log line shows the request's `correlation_id`. */
  logsCorrelationId: { wso2: true, apache: false },
  /** A full log line shows a JSON payload as JSON instead of as its envelope. */
  logsJsonPayload: { wso2: true, apache: false },
  /** In a log's `separator`, `\n` and `\t` stand for a line break and a tab. */
  logSeparatorEscapes: { wso2: true, apache: false },
  /** The text of a local entry loses the space around it. */
  trimsLocalEntries: { wso2: true, apache: false },
  /** A transport property whose expression gives null is an empty header instead of none. */
  nullHeaderIsEmpty: { wso2: true, apache: false },
  /** `MESSAGE_FORMAT` is `get` for a GET, instead of `pox`. */
  getIsAFormat: { wso2: true, apache: false },
};
