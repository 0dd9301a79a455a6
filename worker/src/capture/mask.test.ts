import { projectOf } from '@ganglion/shared/config';
import { expect, test } from 'vitest';
import { maskStart, maskText } from './mask.ts';

const files = { '.env': 'DB_PASSWORD="t0p <&> s3cret!"\nPIN_SECRET=abc\nREGION=northern\nTOKEN_CHECK=true' };
projectOf(new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));

test.each([
  '<wsse:Password Type="http://docs.oasis-open.org/wss#PasswordText">§</wsse:Password>',
  '<wsse:UsernameToken>\n  <wsse:Username>ann</wsse:Username><newPassword>§</newPassword></wsse:UsernameToken>',
  '<parameter name="db.password">§</parameter>',
  '<property name="api_key" scope="default" value="§"/>',
  '<property value="§" name="clientSecret"/>',
  `<login password="§" passwd='§' user="ann"/>`,
  '{"user":"ann","access_token" : "§","n":1}',
  '/login?user=ann&password=§&next=1',
  'https://ann:§@backend.example/a',
  'sent Bearer § on',
])('masks the credential in %s', (text) => {
  expect(maskText(text.replaceAll('§', 'c0rrect-horse-9'))).toBe(text.replaceAll('§', '********'));
});

test.each([
  ['<password><![CDATA[a<b]]></password>', '<password>********</password>'],
  ['{"password":"a\\"b","pwd":1234}', '{"password":"********","pwd":********}'],
  ['a t0p <&> s3cret! b', 'a ******** b'],
  ['<a>t0p &lt;&amp;&gt; s3cret!</a>', '<a>********</a>'],
  ['?q=t0p%20%3C%26%3E%20s3cret!', '?q=********'],
  [btoa('t0p <&> s3cret!'), '********'],
  ['abc, abcdef', '********, abcdef'],
])('masks %s', (text, masked) => {
  expect(maskText(text)).toBe(masked);
});

test.each(['<token/>text', '<tokens>\n  <n>1</n>\n</tokens>', 'Basic information', 'northern true', 'http://a:80/b@c'])(
  'leaves %s',
  (text) => expect(maskText(text)).toBe(text),
);

test('no part of a secret shows, wherever a text is cut', () => {
  const text = `${'<token>1234567890123456789012345678901234567890</token>t0p <&> s3cret!'.repeat(100)}`;
  for (let length = 0; length < 2000; length++) expect(maskStart(text, length)).not.toMatch(/t0|1/);
  expect(maskStart(text, 1000)).toContain('<token>********</token>********');
});
