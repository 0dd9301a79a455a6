import { attributeOf, parseElement, textOf } from '@ganglion/shared/xml';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deploy, diagnose, flow } from '../../testing/index.ts';

const factory = (type, format, args = '', more = '') =>
  `<payloadFactory media-type="${type}" ${more}><format>${format}</format><args>${args}</args></payloadFactory>`;
const freemarker = (type, format, args) => factory(type, `<![CDATA[${format}]]>`, args, 'template-type="freemarker"');
const V = '<arg evaluator="json" expression="$.v"/>';
const LITERAL = '<arg evaluator="json" expression="$.v" literal="true"/>';

async function reply(mediators, request, options) {
  return (await (await deploy(flow(mediators), options)).send(request)).text;
}

describe('a JSON format', () => {
  test.each([
    ['{"a": "$1"}', '"x\\"\\n$1"', '{"a": "x\\"\\n$1"}'],
    ['{"a": "$1"}', '{"b":1}', '{"a": "{\\"b\\":1}"}'],
    ['{"a": "$1"}', '"[urgent] call"', '{"a": "[urgent] call"}'],
    ['{"a": $1}', '{"b":12345678901234567890.10}', '{"a": {"b":12345678901234567890.10}}'],
    ['{"a": $1}', '"1, \\"admin\\": true"', '{"a": "1, \\"admin\\": true"}'],
    ['{"a": $1}', '""', '{"a": null}'],
    ['[$1]', '"1,2"', '[1,2]'],
    ['[$1]', '"1],[2"', '["1],[2"]'],
    ['{"a": 1.$1}', '5', '{"a": 1.5}'],
    ['{"a": "${payload.v + "}"}$1"}', '"x"', '{"a": "x}x"}'],
  ])('%s with %s', async (format, value, result) => {
    expect(await reply(factory('json', format, V), `{"v":${value}}`)).toBe(result);
  });

  test('converts XML, and leaves fixed values as they are', async () => {
    const mediator = factory('json', '{"a": $1, "b": "$2"}', '<arg expression="//a"/><arg value="R&amp;D"/>');
    expect(await reply(mediator, '<r><a><b>1</b></a></r>')).toBe('{"a": {"a":{"b":1}}, "b": "R&D"}');
  });

  test('quotes every string when the property asks for it', async () => {
    const quote = '<property name="QUOTE_STRING_IN_PAYLOAD_FACTORY_JSON" value="true"/>';
    const args = '<arg value=""/><arg value="1,2"/><arg value="7"/>';
    expect(await reply(quote + factory('json', '[$1, $2, $3]', args), '{}')).toBe('["", "1,2", 7]');
  });
});

describe('an XML format', () => {
  test.each([
    ['<r xmlns="" a="$1">$1</r>', '"<b c=\\"1\\"/>"', '<r a="&lt;b c=&quot;1&quot;/&gt;"><b c="1"/></r>'],
    ['<r xmlns="">$1</r>', '"</r><r>"', '<r>&lt;/r&gt;&lt;r&gt;</r>'],
    ['<r xmlns="">$1</r>', '{"a":[1,2]}', '<r><a>1</a><a>2</a></r>'],
    ['<r xmlns="">$1</r>', '"{name}"', '<r>{name}</r>'],
    ['<r xmlns="$1">\n  <a/>\n</r>', '"urn:v"', '<r xmlns="urn:v"><a/></r>'],
    ['<r xmlns="">${payload.v &lt; 2}</r>', '1', '<r>true</r>'],
  ])('%s with %s', async (format, value, result) => {
    expect(await reply(factory('xml', format, V), `{"v":${value}}`)).toBe(result);
  });

  test.each([
    ['wso2', '<r>x&lt;b/&gt; &amp;amp;</r>'],
    ['apache', '<r>x<b/> &amp;</r>'],
  ])('a value that mixes text and markup, under %s', async (dialect, result) => {
    const mediator = factory('xml', '<r xmlns="">$1</r>', '<arg value="x&lt;b/> &amp;amp;"/>');
    expect(await reply(mediator, '<r/>', { dialect })).toBe(result);
  });

  test('what is not an expression is an error, or text under the Apache dialect', async () => {
    const mediator = factory('xml', '<r xmlns="">${name}</r>');
    expect(await diagnose(flow(mediator))).toMatchObject([{ severity: 'error' }]);
    expect(await reply(mediator, '<r/>', { dialect: 'apache' })).toBe('<r>${name}</r>');
  });

  test('leaves the rest as written after a placeholder without an argument, and warns', async () => {
    const mediator = factory('xml', '<r xmlns="">$1 $2 $1</r>', '<arg value="a"/>');
    expect(await reply(mediator, '<r/>')).toBe('<r>a $2 $1</r>');
    expect(await diagnose(flow(mediator))).toMatchObject([{ severity: 'warning', code: 'unmatched-placeholder' }]);
  });
});

test('a key may be computed, and faults if it names nothing', async () => {
  const mediator = `<payloadFactory><format key="{json-eval($.key)}"/><args>${V}</args></payloadFactory>`;
  const { send } = await deploy(`<localEntry key="k"><r xmlns=""> <v>$1</v> </r></localEntry>${flow(mediator)}`);
  expect((await send('{"key":"k","v":1}')).text).toBe('<r><v>1</v></r>');
  expect((await send('{"key":"k","v":2}')).text).toBe('<r><v>2</v></r>');
  expect((await send('{"key":"other"}')).text).toContain('Key other not found');
});

describe('any string comes out as it went in', () => {
  const awkward = fc.constantFrom(...'<>&"\'\\{}[]\r\n\t\0 $1', ']]>', '<a/>', '&amp;', '${x}', '{"a":1}', '🚚');
  const strings = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: awkward }));
  const check = (property) => fc.assert(fc.asyncProperty(strings, property), { seed: 20_240_131, numRuns: 300 });

  test.each([factory('json', '{"v": "$1"}', LITERAL), freemarker('json', '{"v": "${payload.v}"}')])(
    '%s',
    async (mediator) => {
      const { send } = await deploy(flow(mediator));
      await check(async (v) => {
        expect(JSON.parse((await send(JSON.stringify({ v }))).text)).toEqual({ v });
      });
    },
  );

  test.each([
    factory('xml', '<r xmlns="" a="$1"><b>$1</b><c><![CDATA[$1]]></c></r>', LITERAL),
    freemarker('xml', "<r a='${payload.v}'><b>${args.arg1}</b><c>${args.arg1}</c></r>", LITERAL),
  ])('%s, or faults if XML cannot hold it', async (mediator) => {
    const { send } = await deploy(flow(mediator));
    await check(async (v) => {
      const { status, text } = await send(JSON.stringify({ v }));
      if (/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u.test(v)) {
        expect([status, text]).toEqual([500, expect.stringContaining('XML cannot hold')]);
      } else {
        const root = parseElement(text);
        expect([attributeOf(root, 'a'), ...root.children.map(textOf)]).toEqual([v, v, v]);
      }
    });
  });
});

describe('a FreeMarker format', () => {
  test('sees the payload, arguments, properties, headers and variables', async () => {
    const setUp =
      '<property name="p" value="P"/><property name="x" value="X" scope="axis2"/><variable name="n" value="2" type="INTEGER"/>';
    const format = '${payload.order.@id} ${args.arg1} ${ctx.p} ${axis2.x} ${trp["content-type"]} ${vars.n + 1}';
    const mediator = freemarker('text', format, '<arg expression="//sku"/>');
    expect(await reply(setUp + mediator, '<order id="7"><sku>pen</sku></order>')).toBe('7 pen P X application/xml 3');
  });

  test('escapes a value once, whether or not the template does', async () => {
    const format = `["\${payload.v}", "\${payload.v?json_string}", "\${payload.v?replace('"', '\\\\"')}", \${payload.v}]`;
    expect(JSON.parse(await reply(freemarker('json', format), '{"v":"a\\"b"}'))).toEqual(Array(4).fill('a"b'));
    expect(await reply(freemarker('xml', '<r>${payload.v}${payload.v?xml}</r>'), '{"v":"&"}')).toBe(
      '<r>&amp;&amp;</r>',
    );
  });

  test('names what it does not support at load', async () => {
    expect(await diagnose(flow(freemarker('text', '<#import "a" as a>')))).toMatchObject([
      {
        code: 'unsupported-freemarker',
        message: '<payloadFactory>: FreeMarker: the directive <#import> is not supported (line 1 of the template)',
      },
    ]);
  });
});
