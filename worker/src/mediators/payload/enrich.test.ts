import { expect, test } from 'vitest';
import { deploy, diagnose, flow } from '../../testing/index.ts';

const enrich = (source, target, inline = '') =>
  `<enrich><source ${source}>${inline}</source><target ${target}/></enrich>`;
const inline = (content, target) => enrich('type="inline"', target, content);
const restore = enrich('type="property" property="p"', 'type="body"');
const save = enrich('type="body"', 'type="property" property="p"');
const XML = '<r id="1"><a>1</a><a>2</a><b>x</b></r>';
const JSON_TEXT = '{"n":1.50,"l":[1],"o":{"s":"x\\\\y"}}';

async function reply(mediators, request, options) {
  return (await (await deploy(flow(mediators), options)).send(request)).text;
}

test.each([
  [enrich('xpath="//a"', 'xpath="//b"'), '<r id="1"><a>1</a><a>2</a><a>1</a><a>2</a></r>'],
  [enrich('xpath="//a"', 'xpath="//b" action="sibling"'), '<r id="1"><a>1</a><a>2</a><b>x</b><a>2</a><a>1</a></r>'],
  [enrich('xpath="//a" clone="false"', 'xpath="//b" action="child"'), '<r id="1"><b>x<a>1</a><a>2</a></b></r>'],
  [enrich('xpath="//b" clone="false"', 'xpath="//b" action="child"'), '<r id="1"><a>1</a><a>2</a><b>x<b>x</b></b></r>'],
  [enrich('xpath="//b" clone="false"', 'type="body"'), '<b>x</b>'],
  [enrich('xpath="//b" clone="false"', 'type="property" property="p"'), XML],
  [enrich('xpath="//b/text()"', 'xpath="//r/@id"'), '<r id="x"><a>1</a><a>2</a><b>x</b></r>'],
  [enrich('xpath="count(//a)"', 'xpath="//b"'), XML],
  [inline('a&lt;b', 'xpath="//a/text()"'), '<r id="1"><a>a&lt;b</a><a>2</a><b>x</b></r>'],
  [inline('<c xmlns="" v="{//b}"/>', 'type="body"'), '<c v="x"/>'],
  [save + inline('<c xmlns=""/>', 'type="body"') + restore, XML],
  [save + inline('y', 'xpath="$ctx:p/b"') + restore, '<r id="1"><a>1</a><a>2</a><b>y</b></r>'],
  [
    save + inline('<c xmlns=""/>', `xpath="get-property('p')" action="child"`) + restore,
    '<r id="1"><a>1</a><a>2</a><b>x</b><c/></r>',
  ],
])('XML: %s', async (mediators, result) => {
  expect(await reply(mediators, XML)).toBe(result);
});

test.each([
  [inline('done', 'xpath="json-eval($.l)"'), '{"n":1.50,"l":"done","o":{"s":"x\\\\y"}}'],
  [inline('null', 'xpath="json-eval($.o)"'), '{"n":1.50,"l":[1],"o":null}'],
  [
    inline('{"t":"{json-eval($.o.s)}"}', 'xpath="json-eval($.o)" action="child"'),
    '{"n":1.50,"l":[1],"o":{"s":"x\\\\y","t":"x\\\\y"}}',
  ],
  [
    enrich('xpath="json-eval($.o)" clone="false"', 'xpath="json-eval($.l)" action="child"'),
    '{"n":1.50,"l":[1,{"s":"x\\\\y"}]}',
  ],
  [enrich('xpath="json-eval($.o, $.l[0])"', 'type="body" action="remove"'), '{"n":1.50,"l":[]}'],
  [enrich('xpath="${payload.l}"', 'type="body"'), '[1]'],
  [enrich('xpath="json-eval($.n)"', 'type="body"'), JSON_TEXT],
  [inline('m', 'type="key" xpath="json-eval($.n)"'), '{"l":[1],"o":{"s":"x\\\\y"},"m":1.50}'],
  [
    save + enrich('xpath="json-eval($.o)"', 'type="property" property="p" action="remove"') + restore,
    '{"n":1.50,"l":[1]}',
  ],
  [
    inline('[]', 'type="property" property="p"') + inline('7', 'type="property" property="p" action="child"') + restore,
    '[7]',
  ],
  [
    enrich('xpath="json-eval($.o)"', 'type="variable" variable="v"') +
      enrich('type="variable" variable="v"', 'type="body"'),
    '{"s":"x\\\\y"}',
  ],
])('JSON: %s', async (mediators, result) => {
  expect(await reply(mediators, JSON_TEXT)).toBe(result);
});

test('several replacements arrive reversed under the Apache dialect', async () => {
  const mediator = enrich('xpath="//a"', 'xpath="//b"');
  expect(await reply(mediator, XML, { dialect: 'apache' })).toBe('<r id="1"><a>1</a><a>2</a><a>2</a><a>1</a></r>');
});

test('no request changes what the configuration holds', async () => {
  const grow =
    enrich('xpath="//b"', 'xpath="$ctx:p" action="child"') +
    enrich('xpath="//b"', 'type="property" property="p" action="child"');
  const { send } = await deploy(flow(`<property name="p"><box xmlns=""/></property>${grow}${restore}`));
  await send(XML);
  expect((await send(XML)).text).toBe('<box><b>x</b><b>x</b></box>');
});

test.each([
  [inline('x', 'xpath="//none"'), XML, 'Invalid Target object to be enrich.'],
  [inline('<a/>', 'type="envelope"'), XML, 'A SOAPEnvelope is expected'],
  [inline('1', 'xpath="json-eval($.a)"'), XML, 'unless the payload is JSON'],
  [enrich('xpath="json-eval($.none)"', 'type="body" action="remove"'), JSON_TEXT, 'No results for path: $.none'],
])('%s faults', async (mediator, request, cause) => {
  expect(await reply(mediator, request)).toContain(cause);
});

test.each([
  [enrich('type="body"', 'type="body"'), '<enrich>: a source of type "body" cannot enrich a target of type "body"'],
  [enrich('type="property"', 'type="body"'), '<source>: the type "property" needs the attribute "property"'],
  [
    inline('{}', 'xpath="json-eval($)"'),
    '<target>: the path $ takes only the action "child"; to replace it, use the type "body"',
  ],
])('%s is refused at load', async (mediator, message) => {
  expect(await diagnose(flow(mediator))).toMatchObject([{ severity: 'error', message }]);
});
