import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { evaluate, mistakesInExpression } from '../../testing/index.ts';

const body = '<order id="A7"><sku> P1 </sku><sku>P2</sku><note/><line><qty>2</qty></line></order>';

function setEnvironment(name, value) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

test.each([
  ['//sku[1]', 'P1', ' P1 '],
  ['//sku', '<sku> P1 </sku><sku>P2</sku>', ' P1 P2'],
  ['//note', '<note/>', '<note/>'],
  ['//line', '<line><qty>2</qty></line>', '<line><qty>2</qty></line>'],
  ['//@id | //qty/text()', 'A72', 'A72'],
  ['//absent', '', ''],
  ['count(//sku)', '2.0', '2.0'],
  ['string(count(//sku))', '2', '2'],
  ['$ctx:absent', 'null', 'null'],
  ["$ctx:absent = ''", 'false', 'false'],
  ['$body/order/@id', 'A7', 'A7'],
  ['local-name($env)', 'Envelope', 'Envelope'],
])('%s prints as %j, and in Apache Synapse as %j', async (expression, wso2, apache) => {
  expect(await evaluate(expression, { body })).toBe(wso2);
  expect(await evaluate(expression, { body, dialect: 'apache' })).toBe(apache);
});

test.each([
  ['wso2', 'outer'],
  ['apache', 'inner'],
])('of two declarations of a prefix, %s takes the %s', async (dialect, expected) => {
  const before = `<propertyGroup xmlns:p="urn:outer"><property xmlns:p="urn:inner" name="v" expression="//p:a"/></propertyGroup>`;
  const both = '<r><a xmlns="urn:outer">outer</a><a xmlns="urn:inner">inner</a></r>';
  expect(await evaluate('$ctx:v', { before, body: both, dialect })).toBe(expected);
});

test.each([
  ["concat($trp:x-desk, '/', get-property('transport', 'X-DESK'))", 'north/north'],
  ["concat($url:CITY, '|', $url:token, '|', $url:absent)", 'Long Rød|a=b|'],
  ["get-property('MESSAGE_FORMAT')", 'pox'],
  ["get-property('FAULT')", ''],
  ["get-property(concat('ax', 'is2'), 'HTTP_METHOD')", 'POST'],
  ["get-property('To', 'ignored')", '/services/Test?city=Long+R%C3%B8d&token=a=b'],
  ["translate(get-property('SYSTEM_DATE', 'yyyy-MM'), '0123456789', '##########')", '####-##'],
  ["base64Decode(base64Encode('é', 'ISO-8859-1'), 'ISO-8859-1')", 'é'],
  ["url-encode('a b+é/?&')", 'a%20b%2B%C3%A9/?&'],
  [
    "hmac-generate('what do ya want for nothing?', 'Jefe', 'HmacSHA256')",
    '5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843',
  ],
  ["hmac-generate('what do ya want for nothing?', 'Jefe')", 'effcdf6ae5eb2fa2d27416d5f184df9c259a7c79'],
])('%s gives %j without reading the body', async (expression, expected) => {
  const path = '/services/Test?city=Long+R%C3%B8d&token=a=b';
  expect(await evaluate(expression, { body: '<broken', path, headers: { 'X-Desk': 'north' } })).toBe(expected);
});

test('get-property takes a name that depends on the node being tested', async () => {
  const before = '<property name="stock.P2" value="yes"/>';
  expect(await evaluate("//sku[get-property(concat('stock.', .))]", { before, body })).toBe('P2');
});

test('a LONG keeps its digits inside a function', async () => {
  const before = '<property name="id" value="9007199254740993" type="LONG"/>';
  expect(await evaluate("concat('#', $ctx:id)", { before })).toBe('#9007199254740993');
});

describe('values from outside the message', () => {
  const definitions = '<localEntry key="limits"><limits xmlns=""><max>4</max></limits></localEntry>';
  const files = {
    'registry/governance/rates.txt': '1.25',
    'registry/governance/rates.txt.properties': 'owner=billing',
    'conf/file.properties': 'shelf=top',
    'conf/deployment.toml': '[system.parameter]\nregion = "north"\n[secrets]\ntill = "[open sesame]"',
  };

  test.each([
    ["get-property('limits')/max", '4'],
    ["get-property('registry', 'gov:/rates.txt')", '1.25'],
    ["get-property('registry', 'gov:/rates.txt/@owner')", 'billing'],
    ["get-property('registry', 'gov:/absent')", ''],
    ["get-property('file', 'shelf')", 'top'],
    ["concat(get-property('system', 'region'), $sys:region)", 'northnorth'],
    ["get-property('env', 'TEST_DESK')", 'seven'],
    ["wso2:vault-lookup('till')", 'open sesame'],
    ["wso2:vault-lookup('TEST_DESK', 'ENV', 'false')", 'seven'],
    ["hashicorp:vault-lookup('kv/shop', 'phrase')", 'from the vault'],
    ["wso2:vault-lookup('absent')", 'fault: the secret "absent" has no readable value; set GANGLION_SECRET_ABSENT'],
  ])('%s gives %j', async (expression, expected) => {
    setEnvironment('TEST_DESK', 'seven');
    setEnvironment('GANGLION_SECRET_KV_SHOP_PHRASE', 'from the vault');
    expect(await evaluate(expression, { definitions, files })).toBe(expected);
  });
});

describe('template arguments', () => {
  const definitions = `
    <template name="inner"><parameter name="path"/><sequence>
      <payloadFactory><format><order xmlns=""><sku>later</sku></order></format></payloadFactory>
      <property name="seen" expression="$func:path"/>
    </sequence></template>
    <template name="outer"><parameter name="path"/><sequence>
      <call-template target="inner"><with-param name="path" value="{{$func:path}}"/></call-template>
    </sequence></template>`;

  test.each([
    ['inner', '{//sku[last()]}', 'P2'],
    ['inner', '{{//sku[last()]}}', 'later'],
    ['outer', '{{//sku[last()]}}', 'later'],
    ['inner', '{&quot;a&quot;:1}', '{"a":1}'],
  ])('%s given %s reads %j', async (target, value, expected) => {
    const before = `<call-template target="${target}"><with-param name="path" value="${value}"/></call-template>`;
    expect(await evaluate('$ctx:seen', { definitions, before, body })).toBe(expected);
  });
});

describe('with XPath 2.0 switched on', () => {
  const files = { 'conf/synapse.properties': 'synapse.xpath.dom.failover.enabled=true' };

  test.each([
    ["string-join(/order/sku/normalize-space(), '+')", 'P1+P2'],
    ['max((line/qty, 1))', '2'],
    ["if (matches(@id, '^A')) then 'yes' else 'no'", 'yes'],
    ['count(//sku)', '2.0'],
  ])('%s gives %j', async (expression, expected) => {
    expect(await evaluate(expression, { body, files })).toBe(expected);
  });

  test('an expression over properties does not read the body', async () => {
    const before = '<property name="code" value="a-b"/>';
    const expression = "replace(concat($ctx:code, get-property('code')), '-', '_')";
    expect(await evaluate(expression, { before, body: '<broken', files })).toBe('a_ba_b');
  });
});

test.each([
  [
    "matches('a', 'b')",
    'error: there is no function matches(); if it is from XPath 2.0, set synapse.xpath.dom.failover.enabled=true in conf/synapse.properties',
  ],
  ['$cxt:name', 'error: there is no variable $cxt:name'],
  ['base64Encode()', 'error: base64Encode() takes 1 or 2 arguments, not 0'],
  [
    "get-property('SYSTEM_DATE', 'yyyy at')",
    'error: Invalid date pattern "yyyy at": t is not a known field; put literal text in single quotes',
  ],
  ["wso2:vault-lookup('absent')", 'warning: the secret "absent" has no readable value; set GANGLION_SECRET_ABSENT'],
])('%s is reported at load', async (expression, expected) => {
  expect(await mistakesInExpression(expression)).toEqual([expected]);
});
