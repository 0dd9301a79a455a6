import { fileName, isRemote, moduleNames } from '../files.ts';

const EXTENSIONS = 'xml|xslt?|xsd|wsdl|xq|xquery|json|ftl|[cm]?[jt]s|py|rb|groovy|pem|crt|cer|key|jks|p12|pfx';
const PATH = new RegExp(
  `(?<=["'>])\\s*(file:[^"'<>\\n]+|[^"'<>\\s][^"'<>\\n]{0,255}\\.(?:${EXTENSIONS}))(?=\\s*["'<#])`,
  'gi',
);
const IMPORT = /\b(?:from|import|require)\s*\(?["'](\.[^"']*?)(?:\.[cm]?js)?["']/g;
const CLASS = /(?:<(?:\w+:)?(?:class|pojoCommand)\s[^>]*?\bname|\sclass)\s*=\s*["']([\w.$]+)["']/g;

/** Where the modules of a single-file project may lie. */
const MODULE_FOLDERS = ['', 'modules/', 'classes/', 'src/', 'lib/'];

/**
 * The names of the files that a file's text may refer to: sources, includes, imports, keys and modules.
 * It guesses generously, since only a name that exists in the project's folder is read.
 */
export function* referencesIn(name: string, text: string): Generator<string> {
  for (const [, path = ''] of text.matchAll(PATH)) {
    if (!isRemote(path)) yield* [fileName(path.trim(), name), fileName(path.trim())];
  }
  for (const [, stem] of text.matchAll(IMPORT)) {
    yield* ['.ts', '.mts', '.js', '/index.ts', '/index.js'].map((ending) => fileName(stem + ending, name));
  }
  for (const [, className = ''] of text.matchAll(CLASS)) {
    yield* MODULE_FOLDERS.flatMap((folder) => moduleNames(className).map((module) => folder + module));
  }
}
