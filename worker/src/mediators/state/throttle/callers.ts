import { BlockList, isIP } from 'node:net';
import type { Message } from '@ganglion/shared/message';
import { ConfigError } from '../../../compiler/index.ts';
import { valueText } from '../../../expressions/index.ts';

export type CallerTest = (caller: string) => boolean;

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}

/** For an address, `FIRST-LAST` or `ADDRESS/BITS`. */
export function addressTest(id: string): CallerTest {
  const [, first = '', last = first, bits] = /^([^\s/-]+)(?:\s*-\s*(\S+)|\/(\d+))?$/.exec(id) ?? [];
  const list = new BlockList();
  try {
    if (bits) list.addSubnet(first, Number(bits), familyOf(first));
    else list.addRange(first, last, familyOf(first));
  } catch {
    throw new ConfigError('invalid-policy', `"${id}" is not an IP address, a range of them or "other"`);
  }
  return (address) => list.check(address, familyOf(address));
}

/** For a host name, in which `*` stands for one or more labels. */
export function domainTest(id: string): CallerTest {
  const [start = '', end] = id.toLowerCase().split('*', 2);
  return (host) => (end === undefined ? host === start : host.startsWith(start) && host.endsWith(end));
}

function firstEntry({ headers }: Message, name: string): string | undefined {
  return headers.get(name)?.split(',', 1)[0]?.trim() || undefined;
}

export function addressOf(message: Message): string {
  return firstEntry(message, 'X-Forwarded-For') ?? valueText(message.axis2.get('REMOTE_ADDR')) ?? '';
}

/** A peer's name is never looked up, so it is known only if it is this machine. */
export function domainOf(message: Message): string {
  const forwarded = firstEntry(message, 'X-Forwarded-Host');
  if (forwarded) return forwarded.toLowerCase().replace(/:\d+$/, '');
  const peer = valueText(message.axis2.get('REMOTE_HOST')) ?? '';
  return /^(::1|(::ffff:)?127\.0\.0\.1)$/.test(peer) ? 'localhost' : peer;
}
