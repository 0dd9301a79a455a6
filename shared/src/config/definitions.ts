import { attributeOf, type XmlElement, XmlError } from '../xml/index.ts';
import { type Files, fileName } from './files.ts';
import type { Problems } from './problems.ts';
import { keyByPlace, type RegistryEntry } from './registry.ts';
import { type Definition, fileText, parseFile, SYNAPSE_NAMESPACE, topLevel } from './text.ts';

const ARTIFACT_FOLDER =
  /(^|\/)(apis?|proxy-services|sequences|endpoints|local-entries|templates|tasks|message-stores|message-processors|event-sources|priority-executors|imports|inbound-endpoints)\/[^/]+$/;

const DATA_SERVICE = /\.dbs$/i;

const ROOT_NAMES = new Set(
  'definitions proxy api sequence endpoint localEntry template task messageStore messageProcessor inboundEndpoint'.split(
    ' ',
  ),
);

const TELLTALE = new RegExp(
  `ws\\.apache\\.org/\\w+/synapse|<datasource\\b|<definitions>|<(${[...ROOT_NAMES].join('|')})\\s[^>]{0,500}\\b(name|key)=`,
);

/** A generous guess that needs no parsing, and so also serves for a malformed file. */
export function mayBeConfiguration(name: string, bytes: Buffer): boolean {
  return DATA_SERVICE.test(name) || ARTIFACT_FOLDER.test(name) || TELLTALE.test(fileText(bytes));
}

export interface Documents {
  readonly sound: ReadonlyMap<string, Definition>;
  readonly malformed: ReadonlyMap<string, XmlError>;
}

/** Parses the files that may be configuration or descriptors. `main` is the one file of a single-file project. */
export function parseDocuments(files: Files, main: string | undefined, problems: Problems): Documents {
  const sound = new Map<string, Definition>();
  const malformed = new Map<string, XmlError>();
  for (const [name, bytes] of files) {
    if (name !== main && !/\.xml$/i.test(name)) continue;
    const parsed = parseFile(problems.pathOf(name), bytes);
    if (parsed instanceof XmlError) malformed.set(name, parsed);
    else sound.set(name, parsed);
  }
  return { sound, malformed };
}

/** The top-level elements of every file that is configuration, rather than a resource or some other tool's file. */
export function findDefinitions(
  files: Files,
  main: string | undefined,
  { sound, malformed }: Documents,
  registry: ReadonlyMap<string, RegistryEntry>,
  problems: Problems,
): Definition[] {
  const resources = new Set([...registry.values()].map(({ file }) => file));
  const sources = new Set([...sound.values()].flatMap(({ element }) => topLevel(element).flatMap(sourceOf)));
  // A `<registry>` whose root is the project's own folder makes a resource of every file.
  const allAreResources = [...files.keys()].every((name) => resources.has(name));
  const isCandidate = (name: string): boolean => {
    if (main !== undefined) return name === main;
    return !sources.has(name) && (allAreResources ? !keyByPlace(name) : !resources.has(name));
  };

  const definitions: Definition[] = [];
  for (const [name, bytes] of files) {
    const error = malformed.get(name);
    if (!isCandidate(name)) {
      const isResource = resources.has(name) || sources.has(name);
      if (error && isResource)
        problems.report('warning', name, 'malformed-xml', `it is read as text: ${error.reason}`, error);
      continue;
    }
    const expected = name === main || ARTIFACT_FOLDER.test(name);
    const document = sound.get(name);
    if (DATA_SERVICE.test(name) || (expected && document?.element.local === 'data')) {
      const fix = 'keep it on its server, or write it as an API with <dblookup> and <dbreport>';
      problems.report('error', name, 'unsupported-data-service', `data services do not run here; ${fix}`);
    } else if (error && (expected || mayBeConfiguration(name, bytes))) {
      problems.report('error', name, 'malformed-xml', error.reason, error);
    } else if (document && isConfiguration(name, document, name === main, problems)) {
      definitions.push(...topLevel(document.element).map((element) => ({ ...document, element })));
    }
  }
  return definitions;
}

function isConfiguration(name: string, { element, locate }: Definition, isMain: boolean, problems: Problems): boolean {
  if (element.uri === SYNAPSE_NAMESPACE) return true;
  const isNamed = element.local === 'definitions' || element.attributes.some(({ local }) => /^(name|key)$/.test(local));
  const couldBeMeant = !element.uri || /synapse/i.test(element.uri);
  if (ROOT_NAMES.has(element.local) && isNamed && couldBeMeant) {
    const message = `<${element.local}>: give it xmlns="${SYNAPSE_NAMESPACE}"`;
    problems.report('error', name, 'wrong-namespace', message, locate(element));
  } else if (isMain) {
    const message = `<${element.local}> is not a Synapse configuration, whose root has xmlns="${SYNAPSE_NAMESPACE}"`;
    problems.report('error', name, 'not-a-configuration', message, locate(element));
  }
  return false;
}

function sourceOf(element: XmlElement): string[] {
  const source = element.local === 'localEntry' ? attributeOf(element, 'src') : undefined;
  return source ? [fileName(source)] : [];
}
