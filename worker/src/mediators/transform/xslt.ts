import { isTrue } from '@ganglion/shared/message';
import { serializeXml } from '@ganglion/shared/xml';
import { boolean, defineMediator, optional, text } from '../../compiler/index.ts';
import { expression } from '../../expressions/index.ts';
import { after } from '../../runtime/index.ts';
import { Selection } from './selection.ts';
import { elementOf, STYLESHEET_FIELDS, stylesheetOf } from './stylesheet.ts';

/** A property that asks for the result as text, which then need not be well-formed. */
const AS_TEXT = 'transform.xslt.result.disableBuild';

export const xslt = defineMediator({
  element: 'xslt',
  summary:
    'Transforms the payload, or one element of the message, with an XSLT stylesheet. The content type stays as it is.',
  fields: {
    ...STYLESHEET_FIELDS,
    source: optional(expression, 'The element to transform and replace. By default the payload.'),
    target: optional(text, 'A property that takes the result, leaving the message as it is.'),
    useCache: optional(boolean, 'Accepted, with no effect: a stylesheet changes only with its configuration.'),
  },
  example: {
    definitions: `<localEntry key="total">
  <xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:param name="currency"/>
    <xsl:template match="/order">
      <total xmlns="" currency="{$currency}"><xsl:value-of select="sum(line/@price)"/></total>
    </xsl:template>
  </xsl:stylesheet>
</localEntry>`,
    flow: '<xslt key="total"><property name="currency" value="EUR"/></xslt>',
    request: '<order><line price="4"/><line price="2.5"/></order>',
    response: '<total currency="EUR">6.5</total>',
  },
  build({ source, target, ...stylesheet }, site) {
    const transform = stylesheetOf(stylesheet, site);
    const selection = new Selection(site.content, source);
    const skipsEmptyBody = !source && site.dialect.xsltSkipsEmptyBody;
    return (message, task) => {
      if (skipsEmptyBody && !selection.find(message)) {
        return task.log('warn', message, 'Found empty soap body, skipping XSLT transformation');
      }
      return after(transform(selection.read(message), message, task), (result) => {
        if (target === undefined) {
          selection.replace(message, elementOf(result));
        } else if (isTrue(message.properties.get(AS_TEXT))) {
          message.properties.set(target, typeof result === 'string' ? result : result.map(serializeXml).join(''));
        } else {
          message.properties.set(target, { kind: 'xml', nodes: [elementOf(result)] });
        }
      });
    };
  },
});
