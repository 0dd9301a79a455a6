import { expect, onTestFinished, test } from 'vitest';
import { deploy, diagnose, flow } from '../../testing/index.ts';

const SPRING = 'http://www.springframework.org/schema';
const beans = (content) => `<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN//EN" "spring-beans.dtd">
  <beans xmlns="${SPRING}/beans" xmlns:p="${SPRING}/p" xmlns:c="${SPRING}/c">${content}</beans>`;
const definitions = flow(
  '<spring:spring xmlns:spring="http://ws.apache.org/ns/synapse/spring" bean="main" key="conf:/beans.xml"/>',
);
const project = (content) => ({
  files: {
    'registry/config/beans.xml': beans(content),
    'registry/config/more.xml': beans('<bean id="base" abstract="true" class="a.Rate" p:label="inherited"/>'),
    'Rate.ts': `export default class Rate {
      label = '';
      constructor(readonly currency: string, readonly factor: number = 1) {}
      open({ log }) { log.info('open ' + this.currency); Rate.log = log }
      close() { Rate.log.info('close ' + this.currency) }
    }`,
    'Main.ts': `export default class Main {
      value: unknown;
      init({ log }) { log.info('init'); this.log = log }
      destroy() { this.log.info('destroy') }
      mediate(context) { context.setPayloadJSON([this.value]) }
    }`,
  },
});
const main = (value) => `<bean id="main" class="a.Main"><property name="value">${value}</property></bean>`;
const rate = (currency, factor, label = '') => ({ currency, factor, label });

test.each([
  [main('<value>7</value>'), '7'],
  [main('<list><value type="int">7</value><null/><props><prop key="a">b</prop></props></list>'), [7, null, { a: 'b' }]],
  [
    main('<bean class="a.Rate"><constructor-arg index="1" value="2.5"/><constructor-arg value="NOK"/></bean>'),
    rate('NOK', 2.5),
  ],
  [
    `${main('<map><entry key="k" value-ref="crown"/></map>')}<alias name="nok" alias="crown"/>
     <import resource="more.xml"/><bean name="nok" parent="base" c:factor="3" c:_0="NOK"/>`,
    { k: rate('NOK', 3, 'inherited') },
  ],
])('beans are wired as written (%#)', async (content, value) => {
  const { send } = await deploy(definitions, project(content));
  expect(JSON.parse((await send()).text)).toEqual([value]);
});

test('a bean is made once, starts before what needs it, and stops after', async () => {
  let logs = [];
  onTestFinished(() => expect(logs).toEqual(['open NOK', 'init', 'destroy', 'close NOK']));
  const content = `${main('<list><ref bean="r"/><ref local="r"/></list>')}
    <bean id="r" class="a.Rate" c:_0="NOK" init-method="open" destroy-method="close"/>`;
  ({ logs } = await deploy(definitions, project(content)));
  expect(logs).toEqual(['open NOK', 'init']);
});

test.each([
  ['<bean id="mian" class="a.Main"/>', 'missing-bean', 'did you mean "mian"'],
  ['<bean id="main" class="a.Gone"/>', 'missing-class', 'a.Gone'],
  ['<bean id="main" class="a.Rate"/>', 'invalid-module', 'a.Rate has no method mediate()'],
  ['<bean id="main" class="a.Main" c:_0-ref="main"/>', 'invalid-value', 'is needed to construct itself'],
  ['<bean id="main" class="a.Main" autowire="byType"/>', 'unsupported-spring', '"autowire"'],
])('%s is refused', async (content, code, text) => {
  expect(await diagnose(definitions, project(content))).toMatchObject([
    { code, message: expect.stringContaining(text) },
  ]);
});

test('a missing key is a warning, and then a fault', async () => {
  expect(await diagnose(definitions)).toMatchObject([{ severity: 'warning', code: 'missing-key' }]);
  expect((await (await deploy(definitions)).send()).text).toContain('Cannot reference application context');
});
