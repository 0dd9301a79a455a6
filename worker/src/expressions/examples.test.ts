import { readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { deploy } from '../testing/index.ts';

function deployExample(name) {
  const folder = new URL(`../../../configs/${name}/`, import.meta.url);
  const names = readdirSync(folder, { recursive: true }).filter((file) => statSync(new URL(file, folder)).isFile());
  return deploy('', { files: Object.fromEntries(names.map((file) => [file, readFileSync(new URL(file, folder))])) });
}

test.each([
  ['/properties/label', '<loan><code>SF-0042</code></loan>', '{"label":"Loan of SF-0042","number":42}'],
  ['/properties/hours', '', '{"hours":{"opens":9,"closes":17}}'],
  ['/properties/featured', '', '{"title":"An Atlas of Tides","shelf":"maps","days":21}'],
  ['/properties/reader', '{"reader":{"tastes":["maps","verse"]}}', '{"favourite":"maps"}'],
  ['/properties/addressing', '', '{"to":"/properties/addressing","faultTo":"urn:library:help-desk","replyTo":""}'],
  ['/xpath/request?city=Oslo', '', 'GET for Oslo from desk north'],
  ['/xpath/envelope', '{"parcel":{"kg":3}}', '<parcel><kg>3</kg></parcel>'],
  ['/xpath/encode?text=th%C3%A9+vert', '', 'dGjDqSB2ZXJ0 th%E9%20vert'],
  ['/xpath/stops', '<route><stop>Oslo</stop><stop>Bergen</stop></route>', 'Bergen to Oslo'],
  ['/xpath/number?n=many', '', '"many" cannot be converted to the type INTEGER'],
])('the example at %s answers', async (path, body, expected) => {
  const { send } = await deployExample(path.split('/')[1]);
  const headers = { Accept: 'application/json', 'X-Desk': 'north' };
  expect((await send(body, { method: body ? 'POST' : 'GET', path, headers })).text).toBe(expected);
});
