import { freePort } from '@ganglion/shared/testing';

/** An `<endpoint>` with an `<address>`, which holds `options`. */
export function address(uri: string, options: string = ''): string {
  return `<endpoint><address uri="${uri}">${options}</address></endpoint>`;
}

/** A `<call>` that posts to this URL. */
export function callTo(url: string): string {
  return `<call><endpoint><http method="post" uri-template="${url}"/></endpoint></call>`;
}

/** Fault mediators that answer with `ERROR_CODE: ERROR_MESSAGE`. */
export const REPORT_ERROR = `
  <payloadFactory media-type="text">
    <format>$1: $2</format>
    <args><arg expression="$ctx:ERROR_CODE"/><arg expression="$ctx:ERROR_MESSAGE"/></args>
  </payloadFactory>
  <respond/>`;

/** A loopback URL at which nothing listens. */
export async function closedUrl(): Promise<string> {
  return `http://127.0.0.1:${await freePort()}`;
}

/** A SOAP 1.1 envelope. */
export function soap(body: string, headers: string = ''): string {
  return `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Header>${headers}</s:Header><s:Body>${body}</s:Body></s:Envelope>`;
}

export const AS_SOAP = { headers: { 'Content-Type': 'text/xml', SOAPAction: '"urn:place"' } };
