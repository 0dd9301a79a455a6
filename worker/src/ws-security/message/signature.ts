/** XML signatures, made and checked by `xml-crypto` with only the algorithms that the suite allows. */

import type { KeyObject, X509Certificate } from 'node:crypto';
import { type Limits, theLimit } from '@ganglion/shared/config';
import { append, childrenNamed, parseElement, serializeXml, type XmlElement } from '@ganglion/shared/xml';
import { ExclusiveCanonicalization, SignedXml, type SignedXmlOptions } from 'xml-crypto';
import { SHA_256, type Suite } from '../policy/suites.ts';
import { DSIG, exactlyOne, identify, refersTo } from './names.ts';

const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';
const RSA_SHA_1 = `${DSIG}rsa-sha1`;
const RSA_SHA_256 = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256';

interface DomName {
  readonly prefix: string;
  readonly localName: string;
  readonly namespaceURI: string | null;
}

function compare(a: string, b: string): -1 | 0 | 1 {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** The library sorts prefixes by locale, which puts `ds` before `SOAP-ENV`. The standard sorts by code point. */
class Canonicalization extends ExclusiveCanonicalization {
  override nsCompare(a: DomName, b: DomName): number {
    return compare(a.prefix, b.prefix);
  }

  override attrCompare(a: DomName, b: DomName): -1 | 0 | 1 {
    return compare(a.namespaceURI ?? '', b.namespaceURI ?? '') || compare(a.localName, b.localName);
  }
}

function only<T>(algorithms: Readonly<Record<string, T>>, ...allowed: string[]): Record<string, T> {
  return Object.fromEntries(Object.entries(algorithms).filter(([uri]) => allowed.includes(uri)));
}

function signedXml({ digest }: Suite, options: SignedXmlOptions): SignedXml {
  const signed = new SignedXml(options);
  // Each further name would cost another search of the message.
  signed.idAttributes = ['Id'];
  signed.CanonicalizationAlgorithms = { [EXCLUSIVE]: Canonicalization };
  signed.HashAlgorithms = only(signed.HashAlgorithms, digest, SHA_256);
  signed.SignatureAlgorithms = only(signed.SignatureAlgorithms, RSA_SHA_1, RSA_SHA_256);
  return signed;
}

/** Drops comments, which no signature covers, and makes CDATA sections plain text, in which references work. */
function simplify(element: XmlElement): void {
  element.children = element.children.filter(({ kind }) => kind !== 'comment');
  for (const child of element.children) {
    if (child.kind === 'text') child.cdata = false;
    else if (child.kind === 'element') simplify(child);
  }
}

/** The library's parser would turn the line ends of XML 1.1 into newlines, and so sign other text than ours. */
function markupOf(envelope: XmlElement): string {
  simplify(envelope);
  return serializeXml(envelope).replace(/[\u0085\u2028\u2029]/g, (end) => `&#${end.charCodeAt(0)};`);
}

/** The path of an element, which unlike its id needs no search. */
function pathOf(element: XmlElement): string {
  const { parent } = element;
  if (parent?.kind !== 'element') return '/*';
  return `${pathOf(parent)}/*[${parent.children.filter(({ kind }) => kind === 'element').indexOf(element) + 1}]`;
}

/** A `<Signature>` of some parts of the envelope, for the caller to place. */
export function sign(
  envelope: XmlElement,
  parts: readonly XmlElement[],
  privateKey: KeyObject,
  keyInfo: XmlElement,
  suite: Suite,
): XmlElement {
  const options = { privateKey, signatureAlgorithm: RSA_SHA_1, canonicalizationAlgorithm: EXCLUSIVE };
  const signed = signedXml(suite, { ...options, idMode: 'wssecurity' });
  for (const part of parts) {
    identify(part);
    signed.addReference({ xpath: pathOf(part), transforms: [EXCLUSIVE], digestAlgorithm: suite.digest });
  }
  signed.computeSignature(markupOf(envelope), { prefix: 'ds' });
  const signature = parseElement(signed.getSignatureXml());
  append(signature, keyInfo);
  return signature;
}

/**
 * Throws unless the signature is right, and gives those of `parts` that it covers. The library refuses an id that
 * occurs twice, so a part with a signed id is the element that was checked.
 */
export function verify(
  envelope: XmlElement,
  signature: XmlElement,
  parts: readonly XmlElement[],
  { publicKey }: X509Certificate,
  suite: Suite,
  limits: Limits,
): Set<XmlElement> {
  const markup = markupOf(envelope);
  // Each reference costs a pass over the message, before anything is known about its sender.
  if (Buffer.byteLength(markup) > limits.signedBytes)
    throw new Error(`it is larger than ${theLimit(limits, 'signedBytes')}`);
  if (childrenNamed(exactlyOne(signature, 'SignedInfo', DSIG), 'Reference', DSIG).length > limits.signedParts) {
    throw new Error(`it signs more parts than ${theLimit(limits, 'signedParts')}`);
  }
  const signed = signedXml(suite, { publicCert: publicKey });
  signed.loadSignature(serializeXml(signature));
  if (!signed.checkSignature(markup)) throw new Error('a signed part has been changed');
  const references = signed.getReferences();
  return new Set(parts.filter((part) => references.some(({ uri }) => refersTo(uri, part))));
}
