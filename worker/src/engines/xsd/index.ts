import {
  attributeOf,
  childElements,
  detach,
  escapeAttribute,
  serializeXml,
  setAttribute,
  XML_NAMESPACE,
  type XmlElement,
} from '@ganglion/shared/xml';
import {
  ParseOption,
  XmlBufferInputProvider,
  XmlDocument,
  XmlLibError,
  XsdValidator,
  xmlRegisterInputProvider,
} from 'libxml2-wasm';
import {
  EngineError,
  MissingSourceError,
  parseSource,
  type Resolve,
  type Source,
  type Sources,
  SourceUris,
} from '../sources.ts';

/** Gives what is wrong with an element, in document order: nothing if it is valid. */
export type XmlValidator = (element: XmlElement) => string[];

const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
/** The limits on depth and size were applied when the message was parsed. */
const PARSE_OPTIONS = { option: ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_HUGE };

/** Schemas import this one from w3.org, which is never asked. */
const XML_ATTRIBUTES: Source = {
  key: XML_NAMESPACE,
  text: schemaOf(
    XML_NAMESPACE,
    ['lang', 'space', 'base', 'id'].map((name) => `<xs:attribute name="${name}" type="xs:string"/>`),
  ),
};

/** libxml2 has no files and no network here: it reads what a compilation puts in this. */
const provider = new XmlBufferInputProvider({});
xmlRegisterInputProvider(provider);

/** XML Schema 1.0. The schemas are used together. */
export function compileXsd(schemas: Sources, resolve: Resolve): XmlValidator {
  const set = new SchemaSet(schemas[0], resolve);
  const entryPoint = XmlDocument.fromString(set.combine(schemas));
  for (const [uri, text] of set.files) provider.addBuffer(uri, Buffer.from(text));
  try {
    const compiled = { entryPoint, validator: XsdValidator.fromDoc(entryPoint) };
    // The closure holds the document too: libxml2's schema points into it.
    return (element) => problemsOf(element, compiled.validator);
  } catch (error) {
    entryPoint.dispose();
    if (!(error instanceof XmlLibError)) throw error;
    const keys = schemas.map(({ key }) => `"${key}"`).join(', ');
    throw set.missingImport ?? new EngineError(`${keys} does not compile: ${set.uris.explain(error.message.trim())}`);
  } finally {
    for (const uri of set.files.keys()) provider.removeBuffer(uri);
  }
}

function problemsOf(element: XmlElement, validator: XsdValidator): string[] {
  const document = XmlDocument.fromString(serializeXml(element), PARSE_OPTIONS);
  try {
    validator.validate(document);
    return [];
  } catch (error) {
    if (error instanceof XmlLibError) return error.details.map(({ message }) => message.trim());
    throw error;
  } finally {
    document.dispose();
  }
}

/** Schemas and all they refer to, with each location replaced by a URI in `files`. */
class SchemaSet {
  readonly files = new Map<string, string>();
  readonly uris: SourceUris;
  /** An import's location is only a hint, so one that is not found matters only if the schemas then do not compile. */
  missingImport: MissingSourceError | undefined;

  constructor(
    first: Source,
    private readonly resolve: Resolve,
  ) {
    this.uris = new SourceUris(first, resolve);
  }

  /** libxml2 takes one schema, and one import per namespace. */
  combine(schemas: readonly Source[]): string {
    const includes = new Map<string, Set<string>>();
    for (const source of schemas) {
      const namespace = attributeOf(parseSource(source), 'targetNamespace') ?? '';
      const include = `<xs:include schemaLocation="${this.add(source)}"/>`;
      includes.set(namespace, (includes.get(namespace) ?? new Set<string>()).add(include));
    }
    const imports = [...includes].map(([namespace, content], index) => {
      const uri = `resource://namespace/${index}`;
      this.files.set(uri, schemaOf(namespace, [...content]));
      return `<xs:import ${namespace && `namespace="${escapeAttribute(namespace)}"`} schemaLocation="${uri}"/>`;
    });
    return schemaOf('urn:ganglion:schemas', imports);
  }

  private add(source: Source): string {
    const uri = this.uris.uriOf(source);
    if (this.files.has(uri)) return uri;
    this.files.set(uri, '');
    const root = parseSource(source);
    if (root.uri !== XSD_NAMESPACE || root.local !== 'schema') {
      throw new EngineError(`"${source.key}" is not an XML Schema: its root element is <${root.local}>`);
    }
    for (const reference of childElements(root)) this.link(reference, source);
    this.files.set(uri, serializeXml(root));
    return uri;
  }

  private link(reference: XmlElement, from: Source): void {
    const location = reference.attributes.find(({ local }) => local === 'schemaLocation');
    const builtIn = attributeOf(reference, 'namespace') === XML_NAMESPACE ? XML_ATTRIBUTES : undefined;
    const target = (location && this.resolve(location.value.trim(), from)) ?? builtIn;
    if (target) {
      setAttribute(reference, 'schemaLocation', this.add(target));
    } else if (location) {
      const missing = new MissingSourceError(location.value, from);
      if (reference.local !== 'import') throw missing;
      this.missingImport ??= missing;
      detach(location);
    }
  }
}

function schemaOf(namespace: string, content: readonly string[]): string {
  const target = namespace && `targetNamespace="${escapeAttribute(namespace)}"`;
  return `<xs:schema xmlns:xs="${XSD_NAMESPACE}" ${target}>${content.join('')}</xs:schema>`;
}
