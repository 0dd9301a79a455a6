import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { attributeOf, textOf, type XmlElement } from '@ganglion/shared/xml';
import type { UsernameToken } from '../policy/policy.ts';
import type { Lifetimes } from '../policy/rampart.ts';
import type { Login } from '../users.ts';
import { atMostOne, base64Of, exactlyOne, IN_BASE_64, WSS_10, WSSE, WSU, wsse, wsu } from './names.ts';
import { Refusal } from './refusal.ts';
import { checkCreated, timeText } from './timestamp.ts';

const TEXT = `${WSS_10}-username-token-profile-1.0#PasswordText`;
const DIGEST = `${WSS_10}-username-token-profile-1.0#PasswordDigest`;
const NONCE_BYTES = 16;

function passwordDigest(nonce: string, created: string, password: string): string {
  return createHash('sha1').update(nonce, 'base64').update(created).update(password).digest('base64');
}

function isSame(given: string, expected: string): boolean {
  const hash = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(hash(given), hash(expected));
}

export function createUsernameToken(
  { name, password }: Login,
  { digest }: UsernameToken,
  lifetimes: Lifetimes,
): XmlElement {
  const nonce = randomBytes(NONCE_BYTES).toString('base64');
  const created = timeText(Date.now(), lifetimes);
  return wsse(
    'UsernameToken',
    {},
    wsse('Username', {}, name),
    wsse('Password', { Type: digest ? DIGEST : TEXT }, digest ? passwordDigest(nonce, created, password) : password),
    wsse('Nonce', IN_BASE_64, nonce),
    wsu('Created', {}, created),
  );
}

export interface Authenticated {
  readonly user: string;
  readonly nonce: string | undefined;
}

/** A digest will do where the policy asks only for text. */
export function authenticate(
  token: XmlElement,
  passwords: ReadonlyMap<string, string>,
  demands: UsernameToken,
  lifetimes: Lifetimes,
): Authenticated {
  const user = textOf(exactlyOne(token, 'Username', WSSE));
  const given = exactlyOne(token, 'Password', WSSE);
  const isDigest = attributeOf(given, 'Type') === DIGEST;
  if (demands.digest && !isDigest) throw new Refusal('InvalidSecurity', 'its password is not a digest');
  const nonceElement = (isDigest || demands.needsNonce ? exactlyOne : atMostOne)(token, 'Nonce', WSSE);
  const created = (isDigest || demands.needsCreated ? exactlyOne : atMostOne)(token, 'Created', WSU);
  if (created) checkCreated(created, lifetimes);
  const nonce = nonceElement && base64Of(nonceElement);
  const password = passwords.get(user);
  const matches =
    isDigest && nonce !== undefined && created
      ? isSame(base64Of(given), passwordDigest(nonce, textOf(created), password ?? ''))
      : isSame(textOf(given), password ?? '');
  const who = JSON.stringify(user.slice(0, 100));
  if (password === undefined) throw new Refusal('FailedAuthentication', `${who} is no user with an allowed role`);
  if (!matches) throw new Refusal('FailedAuthentication', `the password of ${who} is wrong`);
  return { user, nonce };
}
