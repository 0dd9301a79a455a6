import type { Dialect } from '@ganglion/shared/dialect';
import { HeaderList } from '@ganglion/shared/message';
import { Fault } from '../../runtime/fault.ts';

/** About one connection or the framing of one body, so whoever writes the message sets them anew. */
const HOP_BY_HOP = [
  'connection',
  'content-length',
  'expect',
  'host',
  'http2-settings',
  'keep-alive',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
];

/** About the sender. Each goes on only if the settings preserve it. */
const ABOUT_SENDER = ['date', 'server', 'user-agent'];

export const BODILESS_STATUSES: ReadonlySet<number> = new Set([204, 205, 304]);

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const UNSENDABLE = /[^\t\x20-\x7e\x80-\xff]/;

/** The lower-case names of the headers that are not passed on. */
export function droppedHeaders(settings: ReadonlyMap<string, string>, dialect: Dialect): ReadonlySet<string> {
  const listed =
    settings
      .get('http.headers.preserve')
      ?.toLowerCase()
      .split(/\s*,\s*/) ?? [];
  const isPreserved = (name: string): boolean => {
    const own = settings.get(`http.${name.replace('-', '.')}.preserve`);
    return listed.includes(name) || (own ? own === 'true' : name === 'server' && dialect.preservesServerHeader);
  };
  return new Set([...HOP_BY_HOP, 'content-type', ...ABOUT_SENDER.filter((name) => !isPreserved(name))]);
}

/** The headers that may travel, safe to write. */
export function outgoingHeaders(
  { flat }: HeaderList,
  dropped: ReadonlySet<string>,
  contentType: string | undefined,
): HeaderList {
  const kept = contentType ? ['Content-Type', headerValue(contentType)] : [];
  for (let index = 0; index < flat.length; index += 2) {
    const name = flat[index] ?? '';
    if (dropped.has(name.toLowerCase())) continue;
    if (!TOKEN.test(name)) throw new Fault(`${JSON.stringify(name)} cannot be the name of an HTTP header`);
    kept.push(name, headerValue(flat[index + 1] ?? ''));
  }
  return new HeaderList(kept);
}

/** Line breaks and other controls become a space, and text beyond Latin-1 goes as its UTF-8 bytes. */
export function headerValue(text: string): string {
  if (!UNSENDABLE.test(text)) return text;
  const line = text.replace(/[^\t\x20-\x7e\x80-\uffff]+/g, ' ').trim();
  return UNSENDABLE.test(line) ? Buffer.from(line).toString('latin1') : line;
}

/** Removes what the sender's `Connection` header marks as meant for this hop alone. */
export function dropConnectionOptions(headers: HeaderList): void {
  const options = headers.get('Connection');
  if (options === undefined || /^(keep-alive|close)$/i.test(options)) return;
  for (const name of options.split(',')) headers.delete(name.trim());
}
