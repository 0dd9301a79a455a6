/** What each end needs in order to follow a policy, gathered at load. */

import { ConfigError, type Site } from '../compiler/index.ts';
import type { Keys } from './keys.ts';
import type { Receiver } from './message/check.ts';
import { encrypts, type Sender } from './message/protect.ts';
import type { Policy } from './policy/policy.ts';
import { admittedUsers, ownLogin } from './users.ts';

/** @param answersSigner The recipient may be whoever signed the request. */
export function senderFor(policy: Policy, keys: Keys, site: Site, answersSigner: boolean): Sender {
  const { usernameToken, signing, settings } = policy;
  const peer = encrypts(policy) ? settings.peerAlias : undefined;
  if (encrypts(policy) && !peer && !answersSigner) {
    throw new ConfigError('required-element', "name the recipient's certificate in the policy's <encryptionUser>");
  }
  return {
    login: usernameToken && ownLogin(settings, site),
    identity: signing && keys.identity(settings.signing, settings.ownAlias),
    recipient: peer ? keys.certificate(settings.encrypting, peer) : undefined,
  };
}

export function receiverFor(policy: Policy, keys: Keys, site: Site): Receiver {
  const { usernameToken, signing, encrypting, settings } = policy;
  // Clients encrypt a password whenever they can, whatever the policy says.
  const decrypts = encrypts(policy) || (encrypting && usernameToken);
  return {
    passwords: usernameToken && admittedUsers(settings, site),
    key: decrypts ? keys.identity(settings.decrypting, settings.ownAlias).key : undefined,
    trusted: signing && keys.trusted(settings.signing),
    limits: site.compiler.limits,
  };
}
