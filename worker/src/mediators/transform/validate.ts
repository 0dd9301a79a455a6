import { type JsonValue, parseJson } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import {
  boolean,
  ConfigError,
  child,
  children,
  defineMediator,
  element,
  mediators,
  optional,
  required,
  type Site,
} from '../../compiler/index.ts';
import type { JsonValidator } from '../../engines/json-schema/index.ts';
import type { Resolve, Source, Sources } from '../../engines/sources.ts';
import type { XmlValidator } from '../../engines/xsd/index.ts';
import { type Expression, expression } from '../../expressions/index.ts';
import { resourceKey } from '../../resources/index.ts';
import { after, Fault } from '../../runtime/index.ts';
import { compiled, resources } from './compiled.ts';
import { javaOption } from './options.ts';
import { Selection } from './selection.ts';

interface Validators {
  readonly xml: XmlValidator | undefined;
  readonly json: JsonValidator | undefined;
}

/** Gives the `ERROR_*` properties of a message that is not valid. */
type Judge<Validator> = (message: Message, validator: Validator | undefined) => Record<string, string> | undefined;

const schema = element({ key: required(resourceKey, 'An XML Schema or a JSON Schema.') }, ({ key }) => key);

const onFail = element({ steps: mediators('What to do.') }, ({ steps }, site) => {
  if (site.children().length === 0) throw new ConfigError('required-element', 'add at least one mediator');
  return site.block(steps);
});

export const validate = defineMediator({
  element: 'validate',
  summary:
    'Checks XML against XML Schemas, or JSON against a JSON Schema. If it is not valid, sets ERROR_MESSAGE and ' +
    'ERROR_DETAIL and runs on-fail, after which the flow goes on unless that ended it.',
  fields: {
    source: optional(expression, 'What to check: an XPath for XML, a json-eval for JSON. By default the payload.'),
    'cache-schema': optional(boolean, 'Accepted, with no effect: a schema changes only with its configuration.'),
    schema: children(schema, 'XML Schemas are used together. JSON is checked against the last schema.'),
    resource: resources,
    feature: children(javaOption, 'Accepted, with no effect.'),
    'on-fail': child(onFail, 'Runs when the message is not valid.'),
  },
  example: {
    definitions: '<localEntry key="order">{"type": "object", "required": ["id"]}</localEntry>',
    flow: `<validate>
  <schema key="order"/>
  <on-fail><drop/></on-fail>
</validate>`,
    request: '{"id":7}',
    response: '{"id":7}',
  },
  build({ source, schema: keys, resource: locations, 'on-fail': failure }, site) {
    if (keys.length === 0) throw new ConfigError('required-element', 'add a <schema> element');
    const validators = compiled(site, { noun: 'schema', keys, locations, compile: compileSchemas });
    const { content } = site;
    const [judgeJson, judgeXml] = [jsonJudge(source, site), xmlJudge(source, site)];
    return (message) =>
      after(validators(message), ({ json, xml }) => {
        const verdict = content.isJson(message) ? judgeJson(message, json) : judgeXml(message, xml);
        if (!verdict) return undefined;
        for (const [name, value] of Object.entries(verdict)) message.properties.set(name, value);
        return failure;
      });
  },
});

async function compileSchemas(sources: Sources, resolve: Resolve): Promise<Validators> {
  const isXml = ({ text }: Source): boolean => text.trimStart().startsWith('<');
  const [xsd, ...more] = sources.filter(isXml);
  const json = sources.findLast((source) => !isXml(source));
  return {
    xml: xsd && (await import('../../engines/xsd/index.ts')).compileXsd([xsd, ...more], resolve),
    json: json && (await import('../../engines/json-schema/index.ts')).compileJsonSchema(json, resolve),
  };
}

function jsonJudge(source: Expression | undefined, { content }: Site): Judge<JsonValidator> {
  const select = (message: Message): JsonValue | undefined => {
    if (!source) return content.json(message);
    if (source.language === 'xpath') throw new Fault(`The payload is JSON, but the source ${source.source} is XPath`);
    if (source.jsonPath) return source.jsonPath.read(content.json(message));
    const text = source.text(message);
    return text ? parseJson(text) : undefined;
  };
  return (message, validator) => {
    if (!validator) throw new Fault('The payload is JSON, but none of the schemas is a JSON Schema');
    const value = select(message);
    const problem = validator(value === undefined ? new Map() : value);
    if (problem === undefined) return undefined;
    return { ERROR_MESSAGE: problem, ERROR_DETAIL: `Error while validating Json message ${problem}` };
  };
}

function xmlJudge(source: Expression | undefined, { content, dialect }: Site): Judge<XmlValidator> {
  const selection = new Selection(content, source);
  return (message, validator): ReturnType<Judge<XmlValidator>> => {
    const subject = dialect.missingSourceIsInvalid ? selection.find(message) : selection.read(message);
    if (!subject) {
      return {
        ERROR_MESSAGE: `Error occurred while accessing source element: ${selection.description}`,
        ERROR_DETAIL: 'The message has no such element',
      };
    }
    if (!validator) throw new Fault('The payload is XML, but none of the schemas is an XML Schema');
    const problems = validator(subject);
    const last = problems.at(-1);
    if (last === undefined) return undefined;
    const all = problems.map((problem) => `${problem}\n`).join('');
    return {
      ERROR_MESSAGE: dialect.validateReportsEveryError ? all : last,
      ERROR_DETAIL: all,
      ERROR_EXCEPTION: `org.xml.sax.SAXParseException; ${last}`,
    };
  };
}
