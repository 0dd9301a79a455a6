import { describeError } from '@ganglion/shared/telemetry';
import { EngineError, type Resolve, type Source, SourceUris } from '../sources.ts';

export type Schema = Record<string, unknown>;

export function isSchema(value: unknown): value is Schema {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const HOLD_DATA: ReadonlySet<string> = new Set(['const', 'default', 'enum', 'examples']);
const HOLD_NAMES: ReadonlySet<string> = new Set(['properties', 'patternProperties', 'definitions', '$defs']);

/** A schema and the resources that it refers to, by URI. Every `$ref` to one of them holds that URI. */
export class SchemaDocuments {
  readonly byUri = new Map<string, Schema>();
  readonly uris: SourceUris;
  readonly mainUri: string;
  /** The draft that the main schema names. */
  readonly dialect: string | undefined;

  constructor(
    main: Source,
    private readonly resolve: Resolve,
  ) {
    this.uris = new SourceUris(main, resolve);
    const { $schema } = parseSchema(main);
    this.dialect = typeof $schema === 'string' ? $schema : undefined;
    this.mainUri = this.add(main);
  }

  /** What a `$ref` that is a JSON pointer leads to. */
  follow(reference: string): unknown {
    const [uri = '', pointer = ''] = reference.split('#');
    let target: unknown = this.byUri.get(uri);
    for (const token of pointer.split('/').slice(1)) {
      const name = decodeURIComponent(token).replaceAll('~1', '/').replaceAll('~0', '~');
      target = typeof target === 'object' && target !== null ? Reflect.get(target, name) : undefined;
    }
    return target;
  }

  private add(source: Source): string {
    const uri = this.uris.uriOf(source);
    if (this.byUri.has(uri)) return uri;
    const { $schema: _, ...root } = parseSchema(source);
    this.byUri.set(uri, root);
    const schemas = subschemasOf(root);
    const references = schemas.flatMap((schema) => {
      if (typeof schema.$ref !== 'string') return [];
      const [location = '', fragment = ''] = schema.$ref.split('#');
      const isPointer = fragment === '' || fragment.startsWith('/');
      return [{ schema, fragment, isPointer, target: location === '' ? source : this.resolve(location, source) }];
    });
    // Generators put ids everywhere, often the same one twice, which ajv refuses. They stay only if something uses them.
    const usesIds = references.some(({ target, isPointer }) => !target || !isPointer);
    for (const schema of usesIds ? [] : schemas) {
      delete schema.id;
      delete schema.$id;
    }
    for (const { schema, fragment, target } of references) {
      if (target && (target !== source || !usesIds)) schema.$ref = `${this.add(target)}#${fragment}`;
    }
    return uri;
  }
}

function parseSchema({ key, text }: Source): Schema {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw new EngineError(`"${key}" is not JSON: ${describeError(error)}`);
  }
  if (typeof parsed === 'boolean') return parsed ? {} : { not: {} };
  if (isSchema(parsed)) return parsed;
  throw new EngineError(`"${key}" is not a JSON Schema: it is not an object`);
}

function subschemasOf(value: unknown): Schema[] {
  if (Array.isArray(value)) return value.flatMap(subschemasOf);
  if (!isSchema(value)) return [];
  const inner = Object.entries(value).flatMap(([keyword, content]) => {
    if (HOLD_DATA.has(keyword)) return [];
    return subschemasOf(HOLD_NAMES.has(keyword) && isSchema(content) ? Object.values(content) : content);
  });
  return [value, ...inner];
}
