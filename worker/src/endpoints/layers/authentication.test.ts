import { expect, onTestFinished, test, vi } from 'vitest';
import { address, deploy, flow, REPORT_ERROR, startBackend } from '../../testing/index.ts';

const CLIENT = '<clientId>app</clientId><clientSecret>s&amp;cret</clientSecret><tokenUrl>ISSUER</tokenUrl>';

/** An issuer of the tokens t1, t2 and so on, and a backend that refuses those in `revoked`. */
async function protectedBy(grant: string, parts = '', issuerStatus = 200) {
  const revoked = new Set<string>();
  const issuer = await startBackend((_, response) =>
    response
      .writeHead(issuerStatus)
      .end(
        JSON.stringify(
          issuerStatus === 200
            ? { access_token: `t${issuer.calls.length}`, expires_in: 60 }
            : { error: 'invalid_client' },
        ),
      ),
  );
  const backend = await startBackend(({ headers: { authorization = '' } }, response) =>
    response.writeHead(revoked.has(authorization.slice(7)) ? 401 : 200).end(authorization),
  );
  const oauth = `<authentication><oauth><${grant}>${CLIENT.replace('ISSUER', issuer.url)}${parts}</${grant}></oauth></authentication>`;
  const deployment = await deploy(flow(`<call>${address(backend.url, oauth)}</call>`, REPORT_ERROR));
  return { ...deployment, issuer, backend, revoked };
}

test("basic authentication replaces the client's credentials, and takes expressions", async () => {
  const { url, calls } = await startBackend();
  const basic =
    '<authentication><basicAuth><username>{//user}</username><password>pä55</password></basicAuth></authentication>';
  const { send } = await deploy(flow(`<call>${address(url, basic)}</call>`));
  await send('<user>ann</user>', { headers: { Authorization: 'Bearer own' } });
  expect(calls[0]?.headers.authorization).toBe(`Basic ${Buffer.from('ann:pä55').toString('base64')}`);
});

test.each([
  [
    'clientCredentials',
    '<requestParameters><parameter name="scope">a b</parameter></requestParameters>',
    'grant_type=client_credentials&scope=a+b',
    true,
  ],
  [
    'clientCredentials',
    '<authMode>payload</authMode>',
    'grant_type=client_credentials&client_id=app&client_secret=s%26cret',
    false,
  ],
  ['authorizationCode', '<refreshToken>r</refreshToken>', 'grant_type=refresh_token&refresh_token=r', true],
  [
    'passwordCredentials',
    '<username>ann</username><password>p</password>',
    'grant_type=password&username=ann&password=p',
    true,
  ],
])('%s with %s asks for a token with %s', async (grant, parts, form, inHeader) => {
  const { send, issuer } = await protectedBy(grant, parts);
  expect((await send()).text).toBe('Bearer t1');
  expect(issuer.calls[0]?.body).toBe(form);
  expect(issuer.calls[0]?.headers.authorization).toBe(inHeader ? `Basic ${btoa('app:s&cret')}` : undefined);
});

test('one token serves every call until it is about to expire', async () => {
  const { send, issuer } = await protectedBy('clientCredentials');
  await Promise.all([send(), send(), send()]);
  expect([(await send()).text, issuer.calls.length]).toEqual(['Bearer t1', 1]);
  vi.setSystemTime(Date.now() + 59_000);
  onTestFinished(() => void vi.useRealTimers());
  expect((await send()).text).toBe('Bearer t2');
});

test('a refused token is replaced, but only once for a call', async () => {
  const { send, revoked, backend } = await protectedBy('clientCredentials');
  revoked.add('t1');
  expect((await send('<order/>')).text).toBe('Bearer t2');
  expect(backend.calls.map(({ body }) => body)).toEqual(['<order/>', '<order/>']);
  revoked.add('t2').add('t3');
  expect((await send()).status).toBe(401);
});

test("without a token nothing is sent, and the log has the issuer's reason", async () => {
  const { send, backend, logs } = await protectedBy('clientCredentials', '', 401);
  expect((await send()).text).toBe('303003: Could not generate access token for oauth configured http endpoint');
  expect(backend.calls).toEqual([]);
  expect(logs.join()).toContain('answered 401 with invalid_client');
});
