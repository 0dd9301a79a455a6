import { expect, test } from 'vitest';
import { deploy, diagnose, flow } from '../../testing/index.ts';

const files = {
  'Twice.js': `module.exports = class {
    n = 1;
    runs = 0;
    async execute() { this.n *= 2; this.runs++; }
    getRuns() { return this.runs; }
  }`,
};
const command = (attributes) =>
  `<pojoCommand name="a.Twice"><property name="n" ${attributes}/><property name="runs" context-name="runs" action="UpdateContext"/></pojoCommand>`;
const header = (name) => `<header name="${name}" scope="transport" expression="$ctx:${name}"/>`;

test.each([
  ['expression="//n"', '6', '5'],
  ['expression="//n" action="ReadMessage"', '3', '5'],
  ['expression="//n/text()" action="UpdateMessage"', '2', '5'],
  ['context-name="n"', '3', '10'],
  ['context-name="n" action="ReadContext"', '3', '5'],
  ['context-name="n" value="7"', '3', '14'],
  ['expression="//n" context-name="n" action="ReadMessage"', '3', '6'],
  ['expression="//n" context-name="n" action="ReadContext"', '10', '5'],
])(
  '%s leaves %s in the payload and %s in the property, from a new object each time',
  async (attributes, inBody, inProperty) => {
    const { send } = await deploy(
      flow(`<property name="n" value="5"/>${command(attributes)}${header('n')}${header('runs')}`),
      { files },
    );
    await send('<n>3</n>');
    const { text, headers } = await send('<n>3</n>');
    expect([text, headers.get('n'), headers.get('runs')]).toEqual([`<n>${inBody}</n>`, inProperty, '1']);
  },
);

test('a JSON path is updated with the type that the getter gives', async () => {
  const { send } = await deploy(flow(command('expression="json-eval($.n)"')), { files });
  expect((await send('{"n":4}')).text).toBe('{"n":8}');
  expect(await send('{"n":"many"}')).toMatchObject({ status: 500, text: expect.stringContaining('a.Twice failed') });
});

test.each([
  ['expression="//n" context-name="n"', 'conflicting-attributes'],
  ['expression="//n" action="ReadContext"', 'invalid-value'],
  ['', 'required-attribute'],
])('"%s" is refused', async (attributes, code) => {
  expect(await diagnose(flow(command(attributes)), { files })).toMatchObject([{ severity: 'error', code }]);
});
