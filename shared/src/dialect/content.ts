export const contentSwitches = {
  /** The root element under which a form's fields appear. */
  formRoot: { wso2: 'xformValues', apache: 'mediate' },
  /** A `text/xml` request with no envelope and no `SOAPAction` is plain XML instead of an error. */
  textXmlMayBePlain: { wso2: true, apache: false },
  /** A SOAP client always gets its own SOAP version back, not only from an endpoint that has a `format`. */
  repliesInClientsVersion: { wso2: true, apache: false },
  /** The SOAP reply of an endpoint that has a `format` loses its envelope when the client sent plain XML. */
  formatUnwrapsReplies: { wso2: false, apache: true },
  /** `format="get"` puts the payload's name in the path and its children in the query, besides changing the method. */
  getCarriesPayload: { wso2: true, apache: false },
  /** A SOAP fault reaches a client that did not send SOAP as `<Exception>` instead of as the `Fault` element. */
  plainFaultsAreExceptions: { wso2: false, apache: true },
  /** `makefault` without a `version` follows the message instead of making a SOAP 1.1 fault. */
  faultVersionFollowsMessage: { wso2: false, apache: true },
  /** A backend's `Server` header reaches the client. */
  preservesServerHeader: { wso2: true, apache: false },
};
