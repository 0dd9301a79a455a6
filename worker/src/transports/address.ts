/** An absolute URL, taken apart but not normalized: a backend gets the path and query as they were written. */
export interface Address {
  /** In lower case. */
  readonly scheme: string;
  /** Scheme, host and port. Safe to log. */
  readonly origin: string;
  /** With the query. */
  readonly path: string;
  /** `user:password`, still percent-encoded. */
  readonly credentials: string | undefined;
}

const SCHEME = /^([a-z][a-z\d+.-]*):/i;
const ABSOLUTE_URL = /^([a-z][a-z\d+.-]*):\/\/(?:([^/?#]*)@)?([^/?#]*)([^#]*)/i;
const NOT_IN_A_URL = /[^!-~]+/g;

export function schemeOf(url: string): string | undefined {
  return SCHEME.exec(url)?.[1]?.toLowerCase();
}

export function parseAddress(url: string): Address | undefined {
  const [, writtenScheme, credentials, host, rest = ''] = ABSOLUTE_URL.exec(url) ?? [];
  if (writtenScheme === undefined) return undefined;
  const scheme = writtenScheme.toLowerCase();
  const path = rest.replace(NOT_IN_A_URL, (characters) =>
    Buffer.from(characters).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
  return { scheme, origin: `${scheme}://${host}`, path: path.startsWith('/') ? path : `/${path}`, credentials };
}
