export const payloadSwitches = {
  /** An XML `payloadFactory` makes the content type `application/xml`, unless it is an XML type already. */
  xmlFormatSetsType: { wso2: true, apache: false },
  /** `payloadFactory`, and `enrich` into the body or the envelope, remove `NO_ENTITY_BODY`. */
  newPayloadIsSent: { wso2: true, apache: false },
  /** A format whose root is a SOAP envelope replaces the envelope instead of becoming its payload. */
  formatReplacesEnvelope: { wso2: true, apache: false },
  /** A `$n` beyond the last argument faults, instead of leaving the rest of the format as it is written. */
  missingArgumentFaults: { wso2: false, apache: true },
  /** A `${…}` in a format that is not a valid expression is plain text instead of an error. */
  invalidPlaceholderIsText: { wso2: false, apache: true },
  /** In an XML format, a well-formed `value`, or text around elements, is markup too, and not only whole elements. */
  mixedArgumentsAreMarkup: { wso2: false, apache: true },
  /** `enrich` refuses pairs that make no sense at load, such as the body into the body. */
  enrichChecksPairs: { wso2: true, apache: false },
  /** `enrich` edits a JSON payload as JSON, and text that holds JSON can become the payload. */
  enrichEditsJson: { wso2: true, apache: false },
  /** `{expression}` in the inline source of `enrich` is evaluated. */
  enrichExpandsInline: { wso2: true, apache: false },
  /** Several elements that replace one in `enrich` arrive in reverse order. */
  enrichReversesReplacements: { wso2: false, apache: true },
  /** `ERROR_MESSAGE` when the target of `enrich` selects nothing. */
  enrichTargetError: { wso2: 'Invalid Target object to be enrich.', apache: 'Invalid Target object to enrich.' },
  /** `rewrite` puts `&` between a query and what is appended or prepended to it. */
  rewriteJoinsQueries: { wso2: true, apache: false },
};
