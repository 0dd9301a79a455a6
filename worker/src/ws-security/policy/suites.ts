import { XENC } from '../message/names.ts';
import { type Assertion, unsupported } from './assertions.ts';

const SHA_1 = 'http://www.w3.org/2000/09/xmldsig#sha1';
export const SHA_256 = `${XENC}sha256`;
const XENC_11 = 'http://www.w3.org/2009/xmlenc11#';

/** The algorithms in which suites differ, by their URIs. */
export interface Suite {
  readonly digest: string;
  readonly cipher: string;
}

const SUITES: Readonly<Record<string, Suite>> = {
  Basic128: { digest: SHA_1, cipher: `${XENC}aes128-cbc` },
  Basic256: { digest: SHA_1, cipher: `${XENC}aes256-cbc` },
  Basic128Sha256: { digest: SHA_256, cipher: `${XENC}aes128-cbc` },
  Basic256Sha256: { digest: SHA_256, cipher: `${XENC}aes256-cbc` },
  Basic128GCM: { digest: SHA_1, cipher: `${XENC_11}aes128-gcm` },
  Basic256GCM: { digest: SHA_1, cipher: `${XENC_11}aes256-gcm` },
};

export function readSuite(binding: Assertion): Suite {
  const named = binding.take('AlgorithmSuite');
  const suite = Object.entries(SUITES).find(([name]) => named?.has(name))?.[1];
  if (!suite) throw unsupported(`the policy's <AlgorithmSuite> must be one of ${Object.keys(SUITES).join(', ')}`);
  return suite;
}
