export const contentSwitches = {
  /** The root element under which a form's fields appear. */
  formRoot: { wso2: 'xformValues', apache: 'mediate' },
  /** A `text/xml` request with no envelope and no `SOAPAction` is plain XML instead of an error. */
  textXmlMayBePlain: { wso2: true, apache: false },
  /** A SOAP client always gets its own SOAP version back, not only from an endpoint that has a `format`. */
  repliesInClientsVersion: { wso2: true, apache: false },
  /** A backend's XML, once read or converted by a `format`, gains or loses an envelope to match what the client sent. */
  readRepliesMatchClient: { wso2: false, apache: true },
  /** A response goes out under its `Content-Type` header, whatever `messageType` and `ContentType` say. */
  replyTypeIsHeader: { wso2: false, apache: true },
  /** Setting `messageType` to a SOAP type puts a plain payload in an envelope. */
  soapTypeAddsEnvelope: { wso2: true, apache: false },
  /** `format="rest"` takes a SOAP request out of its envelope. */
  restDropsEnvelope: { wso2: true, apache: false },
  /** A request without an action that `format="soap11"` converts gets the `SOAPAction` `urn:mediate`. */
  suppliesSoapAction: { wso2: true, apache: false },
  /** `format="get"` puts the payload's name in the path and its children in the query, besides changing the method. */
  getCarriesPayload: { wso2: true, apache: false },
  /** `makefault` without a `version` follows the message instead of making a SOAP 1.1 fault. */
  faultVersionFollowsMessage: { wso2: false, apache: true },
  /** A backend's `Server` header reaches the client. */
  preservesServerHeader: { wso2: true, apache: false },
  /** An empty POST, PUT or PATCH, or an empty reply that may have a body, sets `NO_ENTITY_BODY`. */
  emptyBodyIsAbsent: { wso2: true, apache: false },
  /** A form, or a request without a type, has the `messageType` `application/xml`, and answers as XML once edited. */
  requestsDefaultToXml: { wso2: false, apache: true },
  /** As `text/plain`, any payload element that holds only text goes out as that text. */
  textTypeDropsMarkup: { wso2: true, apache: false },
  /** A `Fault` element that the flow wrote without `makefault` counts as a fault, and so has status 500. */
  writtenFaultsCount: { wso2: true, apache: false },
};
