import { type JsonValue, toPlain } from '@ganglion/shared/json';
import { describeError } from '@ganglion/shared/telemetry';
import { Ajv, type ErrorObject, MissingRefError, type Options, type ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import draft04 from 'ajv-draft-04';
import formats from 'ajv-formats';
import { EngineError, MissingSourceError, type Resolve, type Source } from '../sources.ts';
import { compileCoercion } from './coerce.ts';
import { SchemaDocuments } from './document.ts';
import { patternOf } from './pattern.ts';

/** Gives the first thing that is wrong with a value, if anything is. */
export type JsonValidator = (value: JsonValue) => string | undefined;

type Draft = new (options: Options) => Ajv;

const OPTIONS: Options = {
  strict: false,
  logger: false,
  ownProperties: true,
  // Doubles make 0.07 no multiple of 0.01.
  multipleOfPrecision: 6,
  code: { regExp: Object.assign((source: string) => patternOf(source), { code: 'patternOf' }) },
};

export function compileJsonSchema(source: Source, resolve: Resolve): JsonValidator {
  return validatorOf(source, new SchemaDocuments(source, resolve), OPTIONS);
}

/** Converts values to the schema's types, and throws if the result breaks the schema. As in WSO2, formats do not count. */
export function compileJsonShape(source: Source, resolve: Resolve): (value: JsonValue) => JsonValue {
  const documents = new SchemaDocuments(source, resolve);
  const validate = validatorOf(source, documents, { ...OPTIONS, validateFormats: false });
  const coerce = compileCoercion(documents);
  return (value) => {
    const coerced = coerce(value);
    const problem = validate(coerced);
    if (problem !== undefined) throw new EngineError(`the payload does not fit "${source.key}": ${problem}`);
    return coerced;
  };
}

function validatorOf(source: Source, documents: SchemaDocuments, options: Options): JsonValidator {
  const failures: unknown[] = [];
  for (const draft of draftsFor(documents.dialect)) {
    try {
      const validate = compileAs(draft, documents, options);
      return (value) => (validate(toPlain(value)) ? undefined : describe(validate.errors?.at(-1)));
    } catch (error) {
      failures.push(error);
    }
  }
  const [failure] = failures;
  if (failure instanceof MissingRefError)
    throw new MissingSourceError(documents.uris.explain(failure.missingRef), source);
  throw new EngineError(`"${source.key}" does not compile: ${documents.uris.explain(describeError(failure))}`);
}

/** A schema that names no draft is read as draft 4, as WSO2 reads it, unless only a later draft makes sense of it. */
function draftsFor(dialect: string = ''): Draft[] {
  if (dialect.includes('2020-12')) return [Ajv2020];
  if (dialect.includes('2019-09')) return [Ajv2019];
  if (/draft-0[67]/.test(dialect)) return [Ajv];
  return [draft04.default, Ajv];
}

function compileAs(draft: Draft, documents: SchemaDocuments, options: Options): ValidateFunction {
  const ajv = new draft(options);
  formats.default(ajv);
  ajv.removeKeyword('id');
  for (const [uri, schema] of documents.byUri) ajv.addSchema(schema, uri);
  return ajv.compile({ $ref: documents.mainUri });
}

/** The last error is the outermost: any before it are the failed branches of an `anyOf` or the like. */
function describe(error: ErrorObject | undefined): string {
  if (!error) return 'the value is not valid';
  const { additionalProperty, allowedValues } = error.params;
  const detail = additionalProperty ?? allowedValues;
  const subject = error.instancePath || 'the value';
  return `${subject} ${error.message}${detail === undefined ? '' : `: ${JSON.stringify(detail)}`}`;
}
