export const URI_PARTS = ['protocol', 'user', 'host', 'port', 'path', 'query', 'ref'] as const;
export type UriPart = (typeof URI_PARTS)[number];

/** A URI reference, which may be relative, in parts that keep their percent escapes. */
export type Uri = Partial<Record<UriPart, string>>;

const URI =
  /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/(?:([^/?#]*)@)?([^/?#]*?)(?::(\d*))?(?=[/?#]|$))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;

export function parseUri(text: string): Uri {
  const [, protocol, user, host, port, path, query, ref] = URI.exec(text) ?? [];
  return { protocol, user, host, port: port || undefined, path, query, ref };
}

/** Escapes what would end a part early or cannot stand in a URI. An escape that is there already stays. */
function quote(part: string, delimiters: string): string {
  return part.replace(/%(?![\da-f]{2})|[\s\p{Cc}"#<>\\^`{|}[\]/?@]/giu, (character) =>
    '[]/?@'.includes(character) && !delimiters.includes(character) ? character : encodeURIComponent(character),
  );
}

/** Throws if a part would be read back as another part. */
export function formatUri({ protocol, user, host, port, path = '', query, ref }: Uri): string {
  if (protocol !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(protocol))
    throw new Error(`"${protocol}" is not a protocol`);
  if (host && !/^(?:[\p{L}\p{N}_.~-]+|\[[\w:.%]+\]|[\da-f.]*:[\da-f.]*:[\da-f:.]*)$/iu.test(host)) {
    throw new Error(`"${host}" is not a host`);
  }
  if (port !== undefined && !/^\d+$/.test(port)) throw new Error(`"${port}" is not a port`);
  if (host && /^[^/]/.test(path)) throw new Error(`the path "${path}" must start with /`);
  if (host === undefined && path.startsWith('//')) throw new Error(`the path "${path}" would be read as a host`);

  let text = protocol === undefined ? '' : `${protocol}:`;
  if (host !== undefined) {
    text += user === undefined ? '//' : `//${quote(user, '[]/?@')}@`;
    text += /^[^[]*:/.test(host) ? `[${host}]` : host;
    if (port !== undefined) text += `:${port}`;
  }
  text += quote(path, '[]?');
  if (query !== undefined) text += `?${quote(query, '')}`;
  return ref === undefined ? text : `${text}#${quote(ref, '')}`;
}
