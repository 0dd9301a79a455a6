import { constants, generateKeyPairSync, privateDecrypt, publicEncrypt } from 'node:crypto';
import { expect, test } from 'vitest';
import { evaluate, mistakesInExpression } from '../../testing/index.ts';

const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
const files = {
  'keys/partner.pem': publicKey.export({ type: 'spki', format: 'pem' }),
  'keys/own.key': privateKey.export({ type: 'pkcs8', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'example' }),
};

test('what encrypt gives, the private key opens', async () => {
  const sealed = await evaluate("encrypt('café', '/opt/esb/partner.pem', '', '', 'PEM', 'RSA/ECB/OAEPPadding')", {
    files,
  });
  expect(privateDecrypt(privateKey, Buffer.from(sealed, 'base64')).toString()).toBe('café');
});

test('decrypt opens what the public key sealed', async () => {
  const sealed = publicEncrypt({ key: publicKey, padding: constants.RSA_PKCS1_PADDING }, Buffer.from('café'));
  expect(await evaluate(`decrypt('${sealed.toString('base64')}', 'own.key', 'example', '')`, { files })).toBe('café');
});

test.each([
  ["decrypt('AAAA', 'own.key', 'example', '')", 'the text cannot be decrypted'],
  [
    "decrypt('AAAA', 'own.key', 'wrong', '')",
    '"own.key" gives no RSA key for ""; check its password, and that it holds one',
  ],
  [
    `encrypt('${'x'.repeat(200)}', 'own.key', 'example', '')`,
    'the text is too long to encrypt with a key of 1024 bits',
  ],
  [
    "encrypt('x', 'a.jks', '', '')",
    'there is no key store "a.jks"; add it to the project, or set GANGLION_SECRET_A_JKS',
  ],
])('%s faults', async (expression, expected) => {
  expect(await evaluate(expression, { files })).toBe(`fault: ${expected}`);
});

test('an unknown algorithm is reported at load', async () => {
  expect(await mistakesInExpression("encrypt('x', 'own.key', '', '', 'JKS', 'AES')", { files })).toEqual([
    'error: the algorithm "AES" is not supported; use RSA, or one such as RSA/ECB/OAEPWithSHA-256AndMGF1Padding',
  ]);
});
