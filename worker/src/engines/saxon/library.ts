import { createRequire } from 'node:module';
import { describeError } from '@ganglion/shared/telemetry';
import { parseXml, serializeXml } from '@ganglion/shared/xml';
import { EngineError } from '../sources.ts';

/** The part of Saxon-JS that is used here. It ships no types. */
export interface SaxonJs {
  transform(options: TransformOptions, execution: 'sync'): { principalResult: string | null };
  XError: new (message: string, code: string) => Error;
  setLogLevel(level: number): void;
  getPlatform(): Platform;
  setPlatform(platform: Platform): void;
  XPath: { evaluate(expression: string, context: null, options: { params: object }): unknown };
}

interface TransformOptions {
  stylesheetInternal: object;
  sourceText: string;
  sourceBaseURI: string;
  stylesheetParams: Record<string, string>;
  destination: 'serialized';
  outputProperties: Record<string, string | boolean>;
  deliverMessage(message: { textContent: string }): void;
}

/** All of Saxon's contact with the outside. It takes another from whoever embeds it. */
interface Platform {
  readFile(uri: string | URL): string;
  resourcePromise(): never;
  writeFileSync(): never;
  writeFileAsync(): never;
  parseXmlFromString(text: string, ...options: unknown[]): unknown;
}

let saxon: SaxonJs | undefined;
let readSource: (uri: string) => string = refuse;

function refuse(): never {
  throw new EngineError('files and addresses cannot be reached from here');
}

/** Runs `use` with a Saxon that can read only through `read`, and write nothing. The first call loads it. */
export function withSaxon<T>(read: (uri: string) => string, use: (saxon: SaxonJs) => T): T {
  saxon ??= loadConfined();
  readSource = read;
  try {
    return use(saxon);
  } finally {
    readSource = refuse;
  }
}

/** The value of an XPath 3.1 expression over string variables. */
export function evaluateWithSaxon(expression: string, params: Readonly<Record<string, unknown>>): unknown {
  return withSaxon(refuse, ({ XPath }) => XPath.evaluate(expression, null, { params }));
}

function loadConfined(): SaxonJs {
  const loaded: SaxonJs = createRequire(import.meta.url)('saxon-js');
  loaded.setLogLevel(0);
  const platform = loaded.getPlatform();
  loaded.setPlatform({
    ...platform,
    readFile(uri) {
      try {
        return readSource(String(uri));
      } catch (error) {
        // Saxon takes only an error of its own kind as a document that is not there.
        throw new loaded.XError(describeError(error), 'FOUT1190');
      }
    },
    parseXmlFromString: (text, ...options) => platform.parseXmlFromString(withoutDoctype(text), ...options),
    resourcePromise: refuse,
    writeFileSync: refuse,
    writeFileAsync: refuse,
  });
  return loaded;
}

function withoutDoctype(text: string): string {
  return text.includes('<!DOCTYPE') ? serializeXml(parseXml(text, { allowDoctype: true })) : text;
}
