/** XML encryption by `xml-encryption`, which keeps a key inside its data where WS-Security keeps it in the header. */

import type { KeyObject, X509Certificate } from 'node:crypto';
import { promisify } from 'node:util';
import {
  attributeOf,
  childrenNamed,
  escapeAttribute,
  namespacesInScope,
  parseElement,
  replaceNode,
  serializeXml,
  setChildren,
  textOf,
  type XmlChild,
  type XmlElement,
} from '@ganglion/shared/xml';
import library from 'xml-encryption';
import type { Encrypting } from '../policy/policy.ts';
import type { Suite } from '../policy/suites.ts';
import { certificateReference, keyInfo } from './key-info.ts';
import { atMostOne, DSIG, ds, exactlyOne, newId, refersTo, WSSE, wsse, XENC, xenc } from './names.ts';

const RSA_OAEP = `${XENC}rsa-oaep-mgf1p`;

function method(algorithm: string): XmlElement {
  return xenc('EncryptionMethod', { Algorithm: algorithm });
}

/** A copy with nothing but the bytes, so that the library can find no other key or algorithm in it. */
function cipherDataOf(holder: XmlElement): XmlElement {
  const value = exactlyOne(exactlyOne(holder, 'CipherData', XENC), 'CipherValue', XENC);
  return xenc('CipherData', {}, xenc('CipherValue', {}, textOf(value)));
}

/** Encrypts an element, or what it holds, in place. Gives the `<EncryptedKey>` for the header. */
export async function encrypt(
  target: XmlElement,
  extent: 'Element' | 'Content',
  recipient: X509Certificate,
  { suite, reference }: Encrypting,
): Promise<XmlElement> {
  const plain = extent === 'Element' ? [target] : target.children;
  const markup = await promisify(library.encrypt)(Buffer.from(plain.map(serializeXml).join('')), {
    rsa_pub: recipient.publicKey,
    pem: recipient.toString(),
    encryptionAlgorithm: suite.cipher,
    keyEncryptionAlgorithm: RSA_OAEP,
    disallowEncryptionWithInsecureAlgorithm: false,
    warnInsecureAlgorithm: false,
  });
  const made = parseElement(markup);
  const [dataId, keyId] = [newId(), newId()];
  const data = xenc(
    'EncryptedData',
    { Id: dataId, Type: XENC + extent },
    method(suite.cipher),
    keyInfo(wsse('Reference', { URI: `#${keyId}` })),
    cipherDataOf(made),
  );
  if (extent === 'Element') replaceNode(target, [data]);
  else setChildren(target, [data]);
  return xenc(
    'EncryptedKey',
    { Id: keyId },
    method(RSA_OAEP),
    keyInfo(certificateReference(recipient, reference)),
    cipherDataOf(exactlyOne(exactlyOne(made, 'KeyInfo', DSIG), 'EncryptedKey', XENC)),
    xenc('ReferenceList', {}, xenc('DataReference', { URI: `#${dataId}` })),
  );
}

/** Data holds its key or refers to it, or the key lists the data. */
function keyOf(data: XmlElement, security: XmlElement): XmlElement {
  const info = atMostOne(data, 'KeyInfo', DSIG);
  const reference = atMostOne(atMostOne(info, 'SecurityTokenReference', WSSE), 'Reference', WSSE);
  const belongs = (key: XmlElement): boolean =>
    refersTo(reference && attributeOf(reference, 'URI'), key) ||
    childrenNamed(atMostOne(key, 'ReferenceList', XENC), 'DataReference', XENC).some((listed) =>
      refersTo(attributeOf(listed, 'URI'), data),
    );
  const key = atMostOne(info, 'EncryptedKey', XENC) ?? childrenNamed(security, 'EncryptedKey', XENC).find(belongs);
  if (!key) throw new Error('no <EncryptedKey> belongs to its <EncryptedData>');
  return key;
}

function requireAlgorithm(holder: XmlElement, algorithm: string): XmlElement {
  if (attributeOf(exactlyOne(holder, 'EncryptionMethod', XENC), 'Algorithm') === algorithm) return method(algorithm);
  throw new Error(`its <${holder.local}> does not use ${algorithm}, as the policy asks`);
}

export interface Decryption {
  readonly key: KeyObject;
  readonly suite: Suite;
  readonly maxDepth: number;
}

/** Puts what an `<EncryptedData>` holds in its place, and gives that. */
export async function decrypt(
  data: XmlElement,
  security: XmlElement,
  { key, suite, maxDepth }: Decryption,
): Promise<XmlChild[]> {
  const wrapped = keyOf(data, security);
  const info = ds('KeyInfo', {}, xenc('EncryptedKey', {}, requireAlgorithm(wrapped, RSA_OAEP), cipherDataOf(wrapped)));
  const whole = xenc('EncryptedData', {}, requireAlgorithm(data, suite.cipher), info, cipherDataOf(data));
  const options = { key, disallowDecryptionWithInsecureAlgorithm: false, warnInsecureAlgorithm: false };
  // The text may use prefixes that are declared around it.
  const declarations = [...(data.parent?.kind === 'element' ? namespacesInScope(data.parent) : [])].map(
    ([prefix, uri]) => ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(uri)}"`,
  );
  try {
    const plain = await promisify(library.decrypt)(serializeXml(whole), options);
    const nodes = [...parseElement(`<plain${declarations.join('')}>${plain}</plain>`, { maxDepth }).children];
    replaceNode(data, nodes);
    return nodes;
  } catch {
    // The cause could quote what was decrypted.
    throw new Error('it cannot be decrypted');
  }
}
