/** What `xslt` and `fastXSLT` have in common. */

import type { Message } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import type { XmlElement } from '@ganglion/shared/xml';
import { children, required, type Site, type Values } from '../../compiler/index.ts';
import { textPayload } from '../../content/index.ts';
import type { XsltResult } from '../../engines/xslt/transformation.ts';
import { resourceKey } from '../../resources/index.ts';
import { after, Fault, type MaybePromise, type Task } from '../../runtime/index.ts';
import { compiled, resources } from './compiled.ts';
import { javaOption, parameter } from './options.ts';

export const STYLESHEET_FIELDS = {
  key: required(resourceKey, 'The stylesheet: XSLT 1.0, 2.0 or 3.0.'),
  property: children(parameter, 'A parameter of the stylesheet. Its value is untyped; a missing one is not passed.'),
  resource: resources,
  feature: children(javaOption, 'Accepted, with no effect.'),
  attribute: children(javaOption, 'Accepted, with no effect.'),
};

type Transform = (source: XmlElement, message: Message, task: Task) => MaybePromise<XsltResult>;

export function stylesheetOf({ key, property, resource }: Values<typeof STYLESHEET_FIELDS>, site: Site): Transform {
  const stylesheet = compiled(site, {
    noun: 'stylesheet',
    keys: [key],
    locations: resource,
    compile: async ([source], resolve) =>
      (await import('../../engines/xslt/index.ts')).compileStylesheet(source, resolve),
  });
  return (source, message, task) =>
    after(stylesheet(message), (transform) => {
      const parameters = new Map<string, string>();
      for (const { name, read } of property) {
        const value = read(message);
        if (value !== undefined) parameters.set(name, value);
      }
      try {
        return transform({ source, parameters, onMessage: (text) => task.log('info', message, text) });
      } catch (error) {
        const reason = describeError(error);
        throw new Fault(`Unable to perform XSLT transformation using : ${key.name(message)} reason : ${reason}`);
      }
    });
}

/** The result's root element. Text is wrapped as a plain-text payload is. */
export function elementOf(result: XsltResult): XmlElement {
  if (typeof result === 'string') return textPayload(result);
  const first = result.find((node) => node.kind === 'element' || (node.kind === 'text' && node.value.trim() !== ''));
  if (first?.kind === 'element') return first;
  const found = first ? 'begins with text; for plain text, add <xsl:output method="text"/>' : 'is empty';
  throw new Fault(`Unable to perform XSLT transformation: the result should be an element, but ${found}`);
}
