import { defineMediator } from '../../compiler/index.ts';
import { isEnvelope } from '../../content/index.ts';
import { after } from '../../runtime/index.ts';
import { Selection } from './selection.ts';
import { elementOf, STYLESHEET_FIELDS, stylesheetOf } from './stylesheet.ts';

export const fastXslt = defineMediator({
  element: 'fastXSLT',
  summary:
    'Transforms the message as it travels: the whole envelope of a SOAP message, else the payload. ' +
    'A result that is an envelope replaces the envelope, and any other the payload.',
  fields: STYLESHEET_FIELDS,
  example: {
    definitions: `<localEntry key="receipt">
  <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:template match="/order"><receipt xmlns="" order="{@id}"/></xsl:template>
  </xsl:stylesheet>
</localEntry>`,
    flow: '<fastXSLT key="receipt"/>',
    request: '<order id="7"/>',
    response: '<receipt order="7"/>',
  },
  build(stylesheet, site) {
    const { content } = site;
    const transform = stylesheetOf(stylesheet, site);
    const payload = new Selection(content, undefined);
    return (message, task) => {
      const source = message.isRest ? payload.read(message) : content.envelope(message);
      return after(transform(source, message, task), (result) => {
        const root = elementOf(result);
        if (isEnvelope(root)) content.setEnvelope(message, root);
        else content.setPayload(message, [root]);
      });
    };
  },
});
