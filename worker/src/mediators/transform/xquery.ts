import type { Message } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import { ownText, setText } from '@ganglion/shared/xml';
import { children, defineMediator, optional, required } from '../../compiler/index.ts';
import type { Query } from '../../engines/xquery/index.ts';
import { expression } from '../../expressions/index.ts';
import { type Resource, resourceKey } from '../../resources/index.ts';
import { after, Fault } from '../../runtime/index.ts';
import { compiled } from './compiled.ts';
import { Selection } from './selection.ts';
import { variable } from './xquery-variable.ts';

export const xquery = defineMediator({
  element: 'xquery',
  summary:
    'Runs an XQuery. Only the first item of its result counts: an element replaces the target, ' +
    "and anything else becomes the target's text.",
  fields: {
    key: required(resourceKey, 'The query: text, or the text inside an element.'),
    target: optional(expression, 'The element that takes the result. By default the payload.'),
    variable: children(variable, 'Binds an external variable.'),
  },
  example: {
    definitions: `<localEntry key="large"><![CDATA[
  declare variable $order as document-node() external;
  declare variable $least as xs:int external;
  <large>{$order//line[@quantity >= $least]}</large>
]]></localEntry>`,
    flow: `<xquery key="large">
  <variable name="order" type="ELEMENT"/>
  <variable name="least" type="INT" value="5"/>
</xquery>`,
    request: '<order><line quantity="2"/><line quantity="9"/></order>',
    response: '<large><line quantity="9"/></large>',
  },
  build({ key, target, variable: variables }, site) {
    const names = variables.map(({ name }) => name);
    const query = compiled(site, {
      noun: 'query',
      variant: names,
      keys: [key],
      async compile([source], resolve) {
        const { compileQuery } = await import('../../engines/xquery/index.ts');
        return compileQuery({ key: source.key, text: queryIn(source) }, names, resolve);
      },
    });
    const selection = new Selection(site.content, target);

    const resultOf = (run: Query, message: Message): ReturnType<Query> => {
      try {
        const bound = variables.flatMap(({ name, read }) => {
          const value = read(message);
          return value ? [[name, value] as const] : [];
        });
        return run(new Map(bound));
      } catch (error) {
        throw new Fault(`Unable to execute the query ${key.name(message)}: ${describeError(error)}`);
      }
    };
    return (message) =>
      after(query(message), (run) => {
        const result = resultOf(run, message);
        if (typeof result === 'string') setText(selection.edit(message), result);
        else if (result) selection.replace(message, result);
      });
  },
});

/** Queries are often kept as `<x><![CDATA[…]]></x>`. */
function queryIn({ xml, text }: Resource): string {
  return xml?.children.every(({ kind }) => kind !== 'element') ? ownText(xml) : text;
}
