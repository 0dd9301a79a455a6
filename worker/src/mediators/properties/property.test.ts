import { expect, test } from 'vitest';
import { deploy, evaluate, flow, mistakesIn, startBackend } from '../../testing/index.ts';

const body = '<item><code>AB-12</code><tag>x</tag><tag>y</tag><data>&lt;id>5&lt;/id></data></item>';
const unconvertible = (text, type) => `fault: "${text}" cannot be converted to the type ${type}`;

test.each([
  ['value="007" type="INTEGER"', '7', '7'],
  ['value="5" type="DOUBLE"', '5.0', '5.0'],
  ['value="3.14159265358979" type="FLOAT"', '3.1415927', '3.1415927'],
  ['value="Yes" type="BOOLEAN"', 'true', 'true'],
  [`value='{ "a": 1.50 }' type="JSON"`, '{"a":1.50}', '{"a":1.50}'],
  ['expression="//data" type="OM"', '5', '5'],
  ['expression="count(//tag)" type="INTEGER"', '2', unconvertible('2.0', 'INTEGER')],
  ['expression="//code" type="LONG"', unconvertible('AB-12', 'LONG'), unconvertible('AB-12', 'LONG')],
  ['expression="$ctx:absent"', 'old', 'old'],
  ['expression="//absent"', '', ''],
  ['expression="//code" pattern="(\\w+)-(\\d+)" group="2"', '12', '12'],
  ['expression="//code" pattern="\\d+"', '', ''],
  ['expression="//code" pattern=".*" group="1"', '', 'AB-12'],
  ['value="a" pattern="a|(b)" group="1"', 'old', 'old'],
  ['action="remove"', 'null', 'null'],
])('%s leaves %j, and in Apache Synapse %j', async (attributes, wso2, apache) => {
  const before = `<property name="p" value="old"/><property name="p" ${attributes}/>`;
  expect(await evaluate('$ctx:p', { before, body })).toBe(wso2);
  expect(await evaluate('$ctx:p', { before, body, dialect: 'apache' })).toBe(apache);
});

test.each([
  ['default', 'default', 'v|'],
  ['axis2', 'axis2', 'v|'],
  ['axis2-client', 'axis2', 'v|'],
  ['transport', 'transport', 'v|'],
  ['operation', 'operation', 'v|'],
  ['analytics', 'default', '|'],
])('what is set in the %s scope and then removed reads in the %s scope as %j', async (scope, readFrom, expected) => {
  const before = `<property name="p" scope="${scope}" value="v"/>
    <property name="seen" expression="get-property('${readFrom}', 'p')"/>
    <property name="p" scope="${scope}" action="remove"/>`;
  expect(await evaluate(`concat($ctx:seen, '|', get-property('${readFrom}', 'p'))`, { before })).toBe(expected);
});

test('a name may be computed, and a child element is stored as XML', async () => {
  const before = '<property name="{//code}"><limits xmlns=""><max>40</max></limits></property>';
  expect(await evaluate("get-property('AB-12')/max", { before, body })).toBe('40');
});

test('removing TRANSPORT_HEADERS removes every header', async () => {
  const before = `<property name="TRANSPORT_HEADERS" scope="axis2" action="remove"/>
    <property name="b" scope="transport" value="2"/><property name="A" scope="transport" value="1"/>`;
  expect(await evaluate('$axis2:TRANSPORT_HEADERS', { before, headers: { Cookie: 'c' } })).toBe('{A=1, b=2}');
});

test('RESPONSE turns a request round until it is removed, and leaves a real response alone', async () => {
  const { url } = await startBackend();
  const { send, logs } = await deploy(`<proxy name="Test"><target>
    <inSequence>
      <property name="RESPONSE" value="true"/><log/>
      <property name="RESPONSE" action="remove"/><log/>
      <send><endpoint><address uri="${url}"/></endpoint></send>
    </inSequence>
    <outSequence><property name="RESPONSE" value="false"/><log/><respond/></outSequence>
  </target></proxy>`);
  await send();
  expect(logs.map((line) => line.split('Direction: ')[1])).toEqual(['response', 'request', 'response']);
});

test('a value that does not convert is kept from the client', async () => {
  const { send } = await deploy(flow('<property name="n" expression="$trp:X-Key" type="INTEGER"/>'));
  const reply = await send('<a/>', { headers: { 'X-Key': 'private' } });
  expect(JSON.parse(reply.text).error).toBe('a value cannot be converted to the type INTEGER');
});

test.each([
  ['<property name="p"/>', 'error: <property>: add a "value", an "expression" or a child element'],
  ['<property name="p" value="x" type="SHORT"/>', 'error: <property>: "x" cannot be converted to the type SHORT'],
  [
    '<property name="p" scope="system" action="remove"/>',
    'warning: <property>: nothing is ever removed from the system scope',
  ],
  ['<propertyGroup><log/></propertyGroup>', 'error: <propertyGroup>: <log> does not belong here; it takes <property>'],
])('%s is reported at load', async (mediator, expected) => {
  expect(await mistakesIn(mediator)).toEqual([expected]);
});
