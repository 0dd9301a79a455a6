import { expect, test } from 'vitest';
import { deploy, flow, script } from '../../../testing/index.ts';

test.each([
  ["mc.getProperty('p').split('\\\\.').length", '3'],
  ["mc.getProperty('p').replace('.', '-')", 'a-b-c'],
  ["mc.getProperty('p').length()", '5'],
  ["mc.getProperty('p').matches('\\\\p{Lower}.*')", 'true'],
  ["'hello'.hashCode()", '99162322'],
  ["new java.lang.StringBuilder('a').append(1).append('b')", 'a1b'],
  ["java.lang.Long.parseLong('9007199254740993')", '9007199254740993'],
  ['java.lang.Double.valueOf(1e7)', '1.0E7'],
  ["java.lang.Integer.parseInt('1.5')", 'java.lang.NumberFormatException: For input string: "1.5"'],
  ["java.net.URLEncoder.encode('a b&é~*', 'UTF-8')", 'a+b%26%C3%A9%7E*'],
  ["java.net.URLDecoder.decode('a+%E9', 'ISO-8859-1')", 'a é'],
  ["java.util.Base64.getEncoder().encodeToString('é?>'.getBytes())", 'w6k/Pg=='],
  ["java.util.Base64.getUrlEncoder().withoutPadding().encodeToString('é?>'.getBytes())", 'w6k_Pg'],
  ["new java.lang.String(java.util.Base64.getDecoder().decode('w6k/Pg=='), 'UTF-8')", 'é?>'],
  ["org.apache.commons.codec.digest.DigestUtils.md5Hex('abc')", '900150983cd24fb0d6963f7d28e17f72'],
  [
    `(mac = javax.crypto.Mac.getInstance('HmacSHA1'),
      mac.init(new javax.crypto.spec.SecretKeySpec('Jefe'.getBytes(), 'HmacSHA1')),
      org.apache.commons.codec.binary.Hex.encodeHexString(mac.doFinal('what do ya want for nothing?'.getBytes())))`,
    'effcdf6ae5eb2fa2d27416d5f184df9c259a7c79',
  ],
  [
    `(f = new java.text.SimpleDateFormat('yyyy-MM-dd HH:mm'), f.setTimeZone(java.util.TimeZone.getTimeZone('Asia/Tokyo')),
      f.format(new java.util.Date(0)))`,
    '1970-01-01 09:00',
  ],
  ["(importPackage(java.util), l = new ArrayList(), l.add('x'), l.add(0, 'y'), l.get(1) + l.size())", 'x2'],
  ['(importClass(Packages.java.time.Instant), Instant.ofEpochMilli(1000))', '1970-01-01T00:00:01Z'],
  ["new (Java.type('org.apache.synapse.util.xpath.SynapseXPath'))('$ctx:p').stringValueOf(mc)", 'a.b.c'],
  [
    `org.apache.axiom.om.util.AXIOMUtil.stringToOM('<a><b xmlns="urn:b" k="v"/></a>')
      .getFirstChildWithName(new javax.xml.namespace.QName('urn:b', 'b'))
      .getAttributeValue(new javax.xml.namespace.QName('k'))`,
    'v',
  ],
])('%s', async (expression, expected) => {
  const code = `var out; try { out = ${expression} } catch (e) { out = e.message } mc.setPayloadJSON([String(out)])`;
  const { send } = await deploy(flow(`<property name="p" value="a.b.c"/>${script(code, 'rhinoJs')}`));
  expect(JSON.parse((await send('{}')).text)).toEqual([expected]);
});
