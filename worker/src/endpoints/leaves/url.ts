import type { Dialect } from '@ganglion/shared/dialect';
import type { Message } from '@ganglion/shared/message';
import { NO_ADDRESS } from '../../content/index.ts';
import { Fault, type Task } from '../../runtime/index.ts';

/** The message's `To`, if it names a place and may be followed. */
export function followableTo({ addressing: { to = '', toIsClients } }: Message, { host }: Task): string | undefined {
  if (NO_ADDRESS.has(to)) return undefined;
  return !toIsClients || isListed(to, host.settings.forwardHosts) ? to : undefined;
}

/** Where a message without an address of its endpoint's goes. */
export function implicitUrl(message: Message, task: Task): string {
  const url = followableTo(message, task);
  if (url !== undefined) return url;
  const { to = '' } = message.addressing;
  if (NO_ADDRESS.has(to) || !URL.canParse(to)) {
    throw new Fault('the message has no address to be sent to: name an endpoint, or set the To header');
  }
  throw new Fault(`the client's address ${new URL(to).host} is not among --forward-hosts`, { status: 403 });
}

/** An entry is `host`, `host:port`, `*.domain` or `*`. */
function isListed(url: string, hosts: readonly string[]): boolean {
  // A backslash ends the host for one URL parser and not for another.
  if (hosts.length === 0 || !/^https?:\/\/[^\\]*$/i.test(url) || !URL.canParse(url)) return false;
  const { hostname, port, protocol } = new URL(url);
  const names = [hostname, `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`];
  return hosts.some((entry) => {
    const wanted = entry.toLowerCase();
    return names.some((name) => (wanted.startsWith('*') ? name.endsWith(wanted.slice(1)) : name === wanted));
  });
}

/** Appends `REST_URL_POSTFIX` to an address. */
export function withPostfix(url: string, postfix: string, { tidiesPostfix }: Dialect): string {
  if (postfix === '') return url;
  if (tidiesPostfix && postfix.startsWith('?') && url.includes('?')) return `${url}&${postfix.slice(1)}`;
  const separated = postfix.startsWith('/') || postfix.startsWith('?');
  if (!url.endsWith('/')) return separated ? url + postfix : `${url}/${postfix}`;
  return separated && tidiesPostfix ? url.slice(0, -1) + postfix : url + postfix;
}
