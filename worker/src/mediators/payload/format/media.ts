import type { Message } from '@ganglion/shared/message';
import { parseFragment, type XmlElement, XmlError } from '@ganglion/shared/xml';
import type { Site } from '../../../compiler/index.ts';
import { isEnvelope, textPayload } from '../../../content/index.ts';
import { valueText } from '../../../expressions/index.ts';
import { Fault } from '../../../runtime/index.ts';
import { withoutDeclaration } from '../recognize.ts';
import { JSON_SYNTAX } from './json.ts';
import { type Syntax, TEXT_SYNTAX } from './placeholders.ts';
import { XML_SYNTAX } from './xml.ts';

export type MediaType = 'xml' | 'json' | 'text';

interface Medium {
  readonly syntax: Syntax;
  /** Makes a filled format the message's payload. */
  store(message: Message, filled: string, site: Site): void;
}

const XML_TYPE = /^(application\/(soap\+)?xml|multipart\/related|text\/xml)\b/;

function rootOf(markup: string): XmlElement {
  try {
    const root = parseFragment(withoutDeclaration(markup)).find((node) => node.kind === 'element');
    if (!root) throw new XmlError('there is no element');
    return root;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new Fault(`Error creating SOAP Envelope from the format: ${error.message}`);
  }
}

export const MEDIA: Readonly<Record<MediaType, Medium>> = {
  xml: {
    syntax: XML_SYNTAX,
    store(message, filled, { content, dialect }) {
      const root = rootOf(filled);
      if (dialect.formatReplacesEnvelope && isEnvelope(root)) content.setEnvelope(message, root);
      else content.setPayload(message, [root]);
      if (!dialect.xmlFormatSetsType) return;
      const type = valueText(message.axis2.get('messageType')) ?? message.headers.get('Content-Type');
      if (!XML_TYPE.test(type ?? '')) content.setType(message, 'application/xml');
    },
  },
  json: {
    syntax: JSON_SYNTAX,
    store(message, filled, { content }) {
      content.setJsonText(message, filled);
      content.setType(message, 'application/json');
    },
  },
  text: {
    syntax: TEXT_SYNTAX,
    store(message, filled, { content }) {
      content.setPayload(message, [textPayload(filled)]);
      content.setType(message, 'text/plain');
    },
  },
};
