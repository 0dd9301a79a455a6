import { generateKeyPairSync, privateDecrypt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DATABASE_PASSWORD } from '../../../testing/index.ts';
import { answer, lookUp, showFault } from '../../../testing/statements.ts';

const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const PEM = publicKey.export({ type: 'spki', format: 'pem' });
const NONCE = 'abcdefghijklmnopqrst';

/** Protocol 10, with plugin authentication and no TLS. */
const GREETING = `\x0a8.4.0\0\x01\0\0\0${NONCE.slice(0, 8)}\0\x09\x82\xff\x02\0\x08\0\x15${'\0'.repeat(10)}${NONCE.slice(8)}\0caching_sha2_password\0`;
const SEND_THE_PASSWORD = '\x01\x04';
const SEND_THE_KEY = '\x02';

/** Logs a client in as MySQL 8 does and MariaDB does not, and then refuses it with the password that it read. */
async function startMySqlLogin() {
  const server = createServer((socket) => {
    const send = (sequence, text) =>
      socket.write(Buffer.from([text.length % 256, text.length >> 8, 0, sequence, ...Buffer.from(text, 'latin1')]));
    socket.on('error', () => {});
    socket.on('data', (packet) => {
      const [sequence, payload] = [packet[3], packet.subarray(4)];
      if (sequence === 1) return send(2, SEND_THE_PASSWORD);
      if (String(payload) === SEND_THE_KEY) return send(sequence + 1, `\x01${PEM}`);
      if (payload.length !== 256) return;
      const password = privateDecrypt(privateKey, payload).map((byte, index) => byte ^ NONCE.charCodeAt(index));
      send(sequence + 1, `\xff\x15\x04#28000read ${password.subarray(0, -1)}`);
    });
    send(0, GREETING);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  return `jdbc:mysql://127.0.0.1:${server.address().port}/shop?useSSL=false`;
}

describe('without TLS, a password goes to MySQL 8', () => {
  const logIn = async (options) =>
    answer(lookUp((await startMySqlLogin()) + options, 'SELECT 1'), showFault, { files: { 'conf/key.pem': PEM } });

  test.each([
    ['under the key that it sends, if the URL allows that', '&amp;allowPublicKeyRetrieval=true'],
    ['under a key from the project', '&amp;serverRSAPublicKeyFile=key.pem'],
  ])('%s', async (_, options) => {
    expect(await logIn(options)).toBe(`cannot connect: read ${DATABASE_PASSWORD}`);
  });

  test('in no other way', async () => {
    expect(await logIn('')).toMatch(/^cannot connect: .* use TLS, or give the URL "serverRSAPublicKeyFile"/);
  });
});
