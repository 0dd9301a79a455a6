import type { Message } from '@ganglion/shared/message';
import { LOG_LEVELS } from '@ganglion/shared/telemetry';
import { childElements, ownText, serializeXml } from '@ganglion/shared/xml';
import {
  boolean,
  children,
  defineMediator,
  element,
  oneOf,
  optional,
  optionalChild,
  required,
  type Site,
  text,
  valueElement,
} from '../../compiler/index.ts';
import { soapHeader } from '../../content/index.ts';
import { expression, inlineText, valueOrExpression, valueText } from '../../expressions/index.ts';

/** One piece of a line. It is left out when it gives nothing. */
type Piece = (message: Message) => string | undefined;

const logProperty = element(
  {
    name: required(text, 'Printed before the value.'),
    value: optional(text, 'The value, as written.'),
    expression: optional(expression, 'Computes the value. A missing property prints as `null`.'),
    scope: optional(text, 'Has no effect here.'),
    type: optional(text, 'Has no effect here.'),
    action: optional(text, 'Has no effect here.'),
  },
  ({ name, value, expression }): Piece => {
    const read = valueOrExpression({ value, expression });
    return (message) => `${name} = ${read(message) ?? 'null'}`;
  },
);

export const log = defineMediator({
  element: 'log',
  summary: 'Writes one line about the message to the log.',
  fields: {
    level: optional(
      oneOf('simple', 'custom', 'headers', 'full', 'none'),
      'What to print beside the properties: addresses and direction (`simple`, the default without a `<message>`), ' +
        'those and the payload (`full`), the SOAP headers, or nothing (`custom`). `none` is read as `simple`.',
    ),
    category: optional(oneOf(...LOG_LEVELS), 'The severity of the line.', 'info'),
    separator: optional(text, 'Goes between the parts of the line.', ', '),
    logMessageID: optional(boolean, "Adds the message's id.", false),
    logFullPayload: optional(boolean, 'Adds the payload.', false),
    message: optionalChild(valueElement(inlineText), 'Printed first.'),
    property: children(logProperty, 'Each is printed as `name = value`.'),
  },
  example: {
    flow: '<log level="custom"><property name="total" expression="json-eval($.total)"/></log>',
    request: '{"total":12}',
    response: '{"total":12}',
  },
  build(values, site) {
    const { category, message: template, level = template ? 'custom' : 'simple' } = values;
    const separator = site.dialect.logSeparatorEscapes
      ? values.separator.replaceAll('\\n', '\n').replaceAll('\\t', '\t')
      : values.separator;
    const standard = {
      simple: addressing(site),
      none: addressing(site),
      full: addressing(site),
      headers: [...correlation(site, ' correlation_id : '), soapHeaders(site, separator)],
      custom: values.logMessageID ? identity(site) : [],
    }[level];
    const pieces: Piece[] = [
      ...(template ? [template] : []),
      ...standard,
      ...values.property,
      ...(level === 'full' || values.logFullPayload ? [payload(site)] : []),
    ];
    return (message, task) => {
      let line: string | undefined;
      for (const piece of pieces) {
        const text = piece(message);
        if (text !== undefined) line = line === undefined ? text : line + separator + text;
      }
      task.log(category, message, line ?? '');
    };
  },
});

function labelled(label: string, read: Piece): Piece {
  return (message) => {
    const value = read(message);
    return value === undefined ? undefined : label + value;
  };
}

function addressing(site: Site): Piece[] {
  return [
    labelled('To: ', ({ addressing }) => addressing.to ?? ''),
    labelled('From: ', ({ addressing }) => addressing.from),
    labelled('WSAction: ', ({ addressing }) => addressing.action),
    labelled('SOAPAction: ', ({ addressing }) => addressing.action),
    labelled('ReplyTo: ', ({ addressing }) => addressing.replyTo),
    ...identity(site),
    labelled('Direction: ', ({ isResponse }) => (isResponse ? 'response' : 'request')),
  ];
}

function identity(site: Site): Piece[] {
  return [labelled('MessageID: ', ({ id }) => id), ...correlation(site, 'correlation_id: ')];
}

function correlation({ dialect }: Site, label: string): Piece[] {
  const id: Piece = ({ axis2, flow }) => valueText(axis2.get('correlation_id')) ?? flow.id;
  return dialect.logsCorrelationId ? [labelled(label, id)] : [];
}

function soapHeaders({ content }: Site, separator: string): Piece {
  return (message) => {
    const header = soapHeader(content.envelope(message));
    const blocks = header ? childElements(header) : [];
    return blocks.map((block) => `${block.local} : ${ownText(block)}`).join(separator) || undefined;
  };
}

function payload({ content, dialect }: Site): Piece {
  return (message) =>
    dialect.logsJsonPayload && content.isJson(message)
      ? `Payload: ${content.jsonText(message)}`
      : `Envelope: <?xml version='1.0' encoding='utf-8'?>${serializeXml(content.envelope(message))}`;
}
