/** Holds a message to its policy. */

import type { KeyObject, X509Certificate } from 'node:crypto';
import type { Limits } from '@ganglion/shared/config';
import { describeError } from '@ganglion/shared/telemetry';
import {
  attributeOf,
  childElements,
  childrenNamed,
  detachAll,
  type XmlChild,
  type XmlElement,
} from '@ganglion/shared/xml';
import { isTrusted } from '../certificate.ts';
import type { Policy, Signing } from '../policy/policy.ts';
import { decrypt } from './encryption.ts';
import { namedCertificate } from './key-info.ts';
import { atMostOne, base64Of, DSIG, exactlyOne, WSSE, WSSE_11, WSU, XENC } from './names.ts';
import { Refusal } from './refusal.ts';
import { verify } from './signature.ts';
import { checkTimestamp } from './timestamp.ts';
import { type Authenticated, authenticate } from './username-token.ts';

/** Each is there if the policy needs it. */
export interface Receiver {
  readonly passwords?: ReadonlyMap<string, string>;
  readonly key?: KeyObject;
  readonly trusted?: readonly X509Certificate[];
  /** The value of the request's signature. */
  readonly confirmed?: string;
  readonly limits: Limits;
}

interface Signed {
  readonly signer: X509Certificate;
  readonly signatureValue: string;
}

export type Findings = Partial<Authenticated & Signed>;

/** One message on its way through the checks. */
class Inspection {
  private readonly header: XmlElement;
  private readonly security: XmlElement;
  private readonly body: XmlElement;
  /** The names of the header's elements that came encrypted. */
  private readonly hidden = new Set<string>();

  constructor(
    private readonly envelope: XmlElement,
    private readonly policy: Policy,
    private readonly receiver: Receiver,
  ) {
    this.header = exactlyOne(envelope, 'Header', envelope.uri);
    this.security = exactlyOne(this.header, 'Security', WSSE);
    this.body = exactlyOne(envelope, 'Body', envelope.uri);
    if (childElements(envelope).length > 2)
      throw new Refusal('InvalidSecurity', 'it has more than a header and a body');
  }

  async run(): Promise<Findings> {
    const { signing, timestamp: needsTimestamp, settings } = this.policy;
    const timestamp = (needsTimestamp ? exactlyOne : atMostOne)(this.security, 'Timestamp', WSU);
    if (timestamp) checkTimestamp(timestamp, settings.lifetimes);
    const signed = signing && (await this.open(signing).catch(failCheck));
    const authenticated = this.authenticate();
    detachAll([this.security]);
    return { ...signed, ...authenticated };
  }

  private async open(signing: Signing): Promise<Signed> {
    const order = this.policy.encrypting?.body;
    await this.decryptHeader();
    if (order === 'after-signing') await this.decryptBody();
    const signed = this.verify(signing);
    if (order === 'before-signing') await this.decryptBody();
    return signed;
  }

  private decrypt(data: XmlElement): ReturnType<typeof decrypt> {
    const { key, limits } = this.receiver;
    const suite = this.policy.encrypting?.suite;
    if (!key || !suite) throw new Error('it is encrypted where the policy has no encryption');
    return decrypt(data, this.security, { key, suite, maxDepth: limits.depth });
  }

  private async decryptBody(): Promise<void> {
    const data = exactlyOne(this.body, 'EncryptedData', XENC);
    if (childElements(this.body).length > 1) throw new Error('only a part of its body is encrypted');
    await this.decrypt(data);
  }

  /** Only what is checked later may be encrypted: success at anything else would tell a sender that it decrypts. */
  private async decryptHeader(): Promise<void> {
    const { usernameToken, signing, encrypting } = this.policy;
    const expected = new Map([['Signature', DSIG]]);
    if (usernameToken) expected.set('UsernameToken', WSSE);
    if (signing?.confirms) expected.set('SignatureConfirmation', WSSE_11);
    for (const data of childrenNamed(this.security, 'EncryptedData', XENC)) {
      const [node, extra] = await this.decrypt(data);
      if (node?.kind !== 'element' || extra || expected.get(node.local) !== node.uri || this.hidden.has(node.local)) {
        throw new Error('its header holds something encrypted that the policy has no use for');
      }
      this.hidden.add(node.local);
    }
    if (encrypting?.signature && !this.hidden.has('Signature')) throw new Error('its signature is not encrypted');
    if (usernameToken?.encrypted && !this.hidden.has('UsernameToken')) throw new Error('its token is not encrypted');
  }

  private verify(signing: Signing): Signed {
    const { envelope, header, security, body } = this;
    const { trusted = [], confirmed, limits } = this.receiver;
    const signature = exactlyOne(security, 'Signature', DSIG);
    const signer = namedCertificate(signature, security, trusted);
    if (!signer || !isTrusted(signer, trusted))
      throw new Error("its signer's certificate is not trusted, or out of date");
    const blocks = childElements(header).filter((block) => block !== security);
    const parts = [body, ...blocks, ...childElements(security)];
    const covered = verify(envelope, signature, parts, signer, signing.suite, limits);

    const signatureValue = base64Of(exactlyOne(signature, 'SignatureValue', DSIG));
    if (signatureValue === confirmed) throw new Error('it is the request itself, sent back');

    const confirmation = signing.confirms ? exactlyOne(security, 'SignatureConfirmation', WSSE_11) : undefined;
    const unsigned = [
      signing.coversBody ? body : undefined,
      ...blocks.filter(signing.coversHeader),
      this.policy.timestamp && exactlyOne(security, 'Timestamp', WSU),
      this.policy.usernameToken?.signed ? exactlyOne(security, 'UsernameToken', WSSE) : undefined,
      confirmation,
    ].find((part) => part && !covered.has(part));
    if (unsigned) throw new Error(`its <${unsigned.local}> is not signed`);
    if (confirmation && attributeOf(confirmation, 'Value')?.replace(/\s/g, '') !== confirmed) {
      throw new Error("it does not confirm the request's signature");
    }
    if (!this.policy.https) {
      keepOnly(envelope, [header, body]);
      keepOnly(header, [security, ...covered]);
    }
    return { signer, signatureValue };
  }

  private authenticate(): Authenticated | undefined {
    const { usernameToken, settings } = this.policy;
    if (!usernameToken) return undefined;
    try {
      const token = exactlyOne(this.security, 'UsernameToken', WSSE);
      return authenticate(token, this.receiver.passwords ?? new Map(), usernameToken, settings.lifetimes);
    } catch (error) {
      if (this.hidden.has('UsernameToken') && !usernameToken.signed) failCheck(error);
      throw error;
    }
  }
}

/** One fault for all that follows from decrypting, since telling causes apart lets a sender decrypt AES-CBC. */
function failCheck(error: unknown): never {
  throw new Refusal('FailedCheck', describeError(error).replace(/\s+/g, ' ').slice(0, 200));
}

function keepOnly({ attributes, children }: XmlElement, kept: readonly XmlChild[]): void {
  detachAll([...attributes, ...children.filter((child) => !kept.includes(child))]);
}

/** Rejects with a `Refusal`, or leaves the envelope decrypted, without `<Security>` and whatever is not protected. */
export async function check(envelope: XmlElement, policy: Policy, receiver: Receiver): Promise<Findings> {
  return new Inspection(envelope, policy, receiver).run();
}
