import { posix } from 'node:path';
import { parseElement, type XmlElement, XmlError } from '@ganglion/shared/xml';

/** A stylesheet, schema, query or data file, under the key by which the configuration knows it. */
export interface Source {
  readonly key: string;
  readonly text: string;
}

export type Sources = readonly [Source, ...Source[]];

/** Finds what `from` calls `location`. This is an engine's only way to read anything. */
export type Resolve = (location: string, from: Source) => Source | undefined;

/** A source that does not compile, or that fails on a message. The text is for the configuration's author. */
export class EngineError extends Error {
  override readonly name: string = 'EngineError';
}

export class MissingSourceError extends EngineError {
  constructor(location: string, from: Source) {
    super(`"${from.key}" refers to "${location}", which is not a resource of this configuration`);
  }
}

export function resolveOrFail(resolve: Resolve, location: string, from: Source): Source {
  const source = resolve(location, from);
  if (!source) throw new MissingSourceError(location, from);
  return source;
}

/** A DOCTYPE is skipped, so no engine ever sees one. */
export function parseSource({ key, text }: Source): XmlElement {
  try {
    return parseElement(text, { allowDoctype: true });
  } catch (error) {
    if (error instanceof XmlError) throw new EngineError(`"${key}" is not well-formed XML: ${error.message}`);
    throw error;
  }
}

/** Deep enough that a location which starts with `../` can still be told from one that does not. */
const FOLDER = '/_'.repeat(8);
const SOURCE_URI = /resource:\/\/s(\d+)(\/[^\s"'<>)]*)/;

/**
 * Libraries make a location absolute before they ask for it, but a configuration maps locations as they are written.
 * So each source gets a made-up URI, from which the referring source and the written location can both be recovered.
 */
export class SourceUris {
  private readonly sources: Source[];

  constructor(
    private readonly main: Source,
    private readonly resolve: Resolve,
  ) {
    this.sources = [main];
  }

  uriOf(source: Source): string {
    let index = this.sources.findIndex(({ key }) => key === source.key);
    if (index < 0) index = this.sources.push(source) - 1;
    return `resource://s${index}${FOLDER}/_source${index}`;
  }

  read(uri: string): Source {
    const [, index, path] = SOURCE_URI.exec(uri) ?? [];
    const from = this.sources[Number(index)];
    if (!from || path === undefined) return resolveOrFail(this.resolve, uri, this.main);
    if (path === `${FOLDER}/_source${index}`) return from;
    const location = path.startsWith('/_/') ? posix.relative(FOLDER, path) : path;
    return resolveOrFail(this.resolve, decodeURI(location), from);
  }

  /** Puts keys back where a library's message has the made-up URIs. */
  explain(message: string): string {
    return message
      .replace(/resource:\/\/s\d+\/(?:_\/)*/g, '')
      .replace(/(?:_\/)?_source(\d+)/g, (name, index) => this.sources[Number(index)]?.key ?? name);
  }
}
