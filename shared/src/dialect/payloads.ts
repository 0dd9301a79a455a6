export const payloadSwitches = {
  /** An XML `payloadFactory` makes the content type `application/xml`, unless it is an XML type already. */
  xmlFormatSetsType: { wso2: true, apache: false },
  /** `payloadFactory`, and `enrich` into the body or the envelope, remove `NO_ENTITY_BODY`. */
  newPayloadIsSent: { wso2: true, apache: false },
  /** A format whose root is a SOAP envelope replaces the envelope instead of becoming its payload. */
  formatReplacesEnvelope: { wso2: true, apache: false },
  /** A `$n` beyond the last argument faults, instead of leaving the rest of the format as it is written. */
  missingArgumentFaults: { wso2: false, apache: true },
};
