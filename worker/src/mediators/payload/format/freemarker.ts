import { JsonNumber } from '@ganglion/shared/json';
import type { Message, Value as Property, Scope } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import { append, cloneNode, type XmlChild, XmlDocument } from '@ganglion/shared/xml';
import { ConfigError, type Site } from '../../../compiler/index.ts';
import { type Content, unwrap } from '../../../content/index.ts';
import {
  compileTemplate,
  Escaped,
  FreeMarkerError,
  Lookup,
  Nodes,
  type Output,
  PlainOutput,
  type Value,
} from '../../../engines/freemarker/index.ts';
import { valueText } from '../../../expressions/index.ts';
import { Fault } from '../../../runtime/index.ts';
import type { Argument } from './argument.ts';
import { JsonOutput, XmlOutput } from './freemarker-output.ts';
import type { MediaType } from './media.ts';
import type { Render } from './placeholders.ts';
import { convertedJson, inTag } from './xml.ts';

const OUTPUTS: Readonly<Record<MediaType, (content: Content) => Output>> = {
  xml: () => new XmlOutput(),
  json: (content) => new JsonOutput(content),
  text: () => new PlainOutput(),
};

/** A template names the root element too, as in `payload.order.id`. */
function documentOf(nodes: readonly XmlChild[]): Nodes {
  const document = new XmlDocument();
  for (const node of nodes) append(document, cloneNode(node));
  return new Nodes([document]);
}

function payloadOf(message: Message, content: Content): Value {
  if (content.isJson(message)) return content.json(message);
  const payload = content.payload(message);
  const text = payload && unwrap(payload);
  return typeof text === 'string' ? text : payload && documentOf([payload]);
}

function typed(value: Property | undefined): Value {
  if (typeof value !== 'object') return value;
  if (value.kind === 'number') return new JsonNumber(value.text);
  return value.kind === 'json' ? value.json : value.kind === 'xml' ? documentOf(value.nodes) : undefined;
}

function lookupIn(scope: Scope, convert: (value: Property | undefined) => Value): Lookup {
  return new Lookup(
    (name) => convert(scope.get(name)),
    () => scope.keys(),
  );
}

function compiled(source: string): ReturnType<typeof compileTemplate> {
  try {
    return compileTemplate(source);
  } catch (error) {
    if (!(error instanceof FreeMarkerError)) throw error;
    throw new ConfigError(
      error.unsupported ? 'unsupported-freemarker' : 'invalid-value',
      `FreeMarker: ${error.message}`,
    );
  }
}

export function compileFreeMarker(source: string, args: readonly Argument[], mediaType: MediaType, site: Site): Render {
  const template = compiled(source);
  const { content, compiler } = site;
  const argumentValue = ({ origin, text: read }: Argument, message: Message): Value => {
    const text = read(message);
    if (mediaType !== 'xml' || origin === 'xpath' || origin === 'value') return text;
    const markup = origin === 'literal' ? inTag(text) : convertedJson(text, content);
    return markup === undefined ? text : new Escaped(markup);
  };
  const variables = (message: Message): Value => lookupIn(message.variables, typed);
  const roots = new Map<string, (message: Message) => Value>([
    ['payload', (message) => payloadOf(message, content)],
    ['args', (message) => new Map(args.map((arg, index) => [`arg${index + 1}`, argumentValue(arg, message)]))],
    ['ctx', ({ properties }) => lookupIn(properties, valueText)],
    ['axis2', ({ axis2 }) => lookupIn(axis2, valueText)],
    [
      'trp',
      ({ headers }) =>
        new Lookup(
          (name) => headers.get(name),
          () => new Map(headers).keys(),
        ),
    ],
    ['vars', variables],
    ['var', variables],
  ]);
  return (message) => {
    const known = new Map<string, Value>();
    const model = (name: string): Value => {
      if (!known.has(name)) known.set(name, roots.get(name)?.(message));
      return known.get(name);
    };
    try {
      return template({ model, createOutput: () => OUTPUTS[mediaType](content), limits: compiler.limits });
    } catch (error) {
      throw error instanceof Fault
        ? error
        : new Fault(`Error processing the FreeMarker template: ${describeError(error)}`);
    }
  };
}
