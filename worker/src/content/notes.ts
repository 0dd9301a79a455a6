/** What a message's `notes` remember about its content. */
export const NOTES = {
  /** The body came from a backend, so it is not the client's mistake. Holds the status and the reason phrase. */
  received: 'content:received',
  /** The endpoint that answered has a `format`, which is undone for the client. */
  formatted: 'content:formatted',
  /** The body is `text/xml` without an envelope, and is written back without one. */
  plainBody: 'content:plainBody',
  /** The client sent such a body. */
  plainClient: 'content:plainClient',
  /** `makefault` made a `pox` fault, which stays one whatever becomes of its payload. */
  plainFault: 'content:plainFault',
  /** The namespace, `MessageID`, `Action` and `To` of a request that used WS-Addressing. */
  addressingVersion: 'addressing:version',
  addressingId: 'addressing:id',
  addressingAction: 'addressing:action',
  addressingTo: 'addressing:to',
} as const;
