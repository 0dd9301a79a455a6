import { expect, test } from 'vitest';
import { diagnose, flow } from '../testing/index.ts';

const found = async (mediator) =>
  (await diagnose(flow(mediator)))
    .filter(({ code }) => /^(unknown|unused)-/.test(code))
    .map(({ severity, message }) => `${severity}: ${message}`);

const TARGET = '<target><sequence/></target>';

test.each([
  ['<log separator="|" seperator="|"/>', '<log>: the unknown attribute "seperator" is ignored; remove it'],
  ['<log colour="red"/>', '<log>: the unknown attribute "colour" is ignored; remove it'],
  [`<clone><log/>${TARGET}</clone>`, '<clone>: <log> does not belong here and is ignored; it takes <target>'],
  [
    `<iterate expression="//a">${TARGET}${TARGET}</iterate>`,
    '<iterate>: only the first <target> is used, and this one is ignored; merge or remove it',
  ],
  ['<filter xpath="a"><then/><log/></filter>', '<filter>: <log> is ignored; move it into <then> or <else>'],
  [
    '<send><endpoint><default><timeout><action>fault</action></timeout></default></endpoint></send>',
    '<timeout>: <action> is ignored; did you mean <responseAction>?',
  ],
])('%s loads, as it does upstream, with a warning', async (mediator, expected) => {
  expect(await found(mediator)).toEqual([`warning: ${expected}`]);
});

test.each([
  [
    `<clone continueParrent="true">${TARGET}</clone>`,
    '<clone>: there is no attribute "continueParrent"; did you mean "continueParent"?',
  ],
  ['<log><propery name="a" value="b"/></log>', '<log>: <propery> does not belong here; did you mean "property"?'],
  [`<clone><traget/>${TARGET}</clone>`, '<clone>: <traget> does not belong here; did you mean "target"?'],
  [`<clone><audit/>${TARGET}</clone>`, '<clone>: <audit> does not belong here; it takes <target>'],
  ['<lgo/>', '<lgo>: there is no such mediator; did you mean "log"?'],
])('%s is an error', async (mediator, expected) => {
  expect(await found(mediator)).toEqual([`error: ${expected}`]);
});
