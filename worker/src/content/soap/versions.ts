import { appendAll, childElements, cloneNode, detach, setAttribute, type XmlElement } from '@ganglion/shared/xml';
import { createEnvelope, ensureSoapHeader, SOAP_11, SOAP_12, soapBody, soapHeader } from './envelope.ts';
import { convertFault, faultIn } from './fault.ts';

const NEXT_ACTOR = 'http://schemas.xmlsoap.org/soap/actor/next';
const NEXT_ROLE = `${SOAP_12}/role/next`;

/** The envelope itself if it has that SOAP version, and otherwise a converted copy. */
export function inVersion(envelope: XmlElement, version: string): XmlElement {
  if (envelope.uri === version) return envelope;
  const fault = faultIn(envelope);
  const content = fault ? [convertFault(fault, version)] : soapBody(envelope).children.map((node) => cloneNode(node));
  const converted = createEnvelope(content, version);
  const header = soapHeader(envelope);
  if (header) {
    const blocks = childElements(header).map((block) => convertBlock(cloneNode(block), envelope.uri, version));
    appendAll(ensureSoapHeader(converted), blocks);
  }
  return converted;
}

function convertBlock(block: XmlElement, from: string, to: string): XmlElement {
  const is11 = to === SOAP_11;
  for (const attribute of block.attributes) {
    if (attribute.uri !== from) continue;
    detach(attribute);
    const { local, value } = attribute;
    if (local === 'mustUnderstand') {
      const must = value === '1' || value === 'true';
      setAttribute(block, local, String(is11 ? Number(must) : must), to, 'soapenv');
    } else if (local === 'actor' || local === 'role') {
      const isNext = value === NEXT_ACTOR || value === NEXT_ROLE;
      setAttribute(block, is11 ? 'actor' : 'role', isNext ? (is11 ? NEXT_ACTOR : NEXT_ROLE) : value, to, 'soapenv');
    }
  }
  return block;
}
