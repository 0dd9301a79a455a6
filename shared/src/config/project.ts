import { createHash } from 'node:crypto';
import { findDefinitions, parseDocuments } from './definitions.ts';
import type { Diagnostic } from './diagnostic.ts';
import type { Files } from './files.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import { Problems } from './problems.ts';
import { openArchives } from './reading/archive.ts';
import { keyByPlace, type RegistryEntry, readRegistry } from './registry.ts';
import { isDataSourceFile } from './server/data-sources.ts';
import { expand } from './server/environment.ts';
import { isSecretFile, readSecrets, type Secrets, withholdPasswords } from './server/secrets.ts';
import { isSettingsFile, readSettings, type ServerSettings } from './server/settings.ts';
import { checkEncoding, type Definition } from './text.ts';

/** The part of a project that every process of a cluster may see. It holds no secret. */
export interface ProjectContent {
  /** The only file with definitions, if the project is a single file and what lies beside it. */
  readonly main: string | undefined;
  readonly files: Files;
  readonly server: ServerSettings;
}

/** A configuration as read from disk, whole: compiling it needs no further file. */
export interface Project extends ProjectContent {
  /** Of its `ProjectContent`, so the same on every machine. */
  readonly hash: string;
  /** The proxies, APIs, sequences and other top-level elements. */
  readonly definitions: readonly Definition[];
  /** By `registryKey`. */
  readonly registry: ReadonlyMap<string, RegistryEntry>;
  /** From `synapse.properties` and `deployment.toml`, under the former's names and with placeholders filled in. */
  readonly settings: ReadonlyMap<string, string>;
  readonly secrets: Secrets;
  /** What went wrong in reading it. */
  readonly diagnostics: readonly Diagnostic[];
  /** The folders in which a change may change it. Each is to be watched without its subfolders. */
  readonly watchPaths: readonly string[];
  /** The path by which the user knows one of its files. */
  pathOf(name: string): string;
}

export interface Origin {
  readonly main?: string | undefined;
  readonly limits?: Limits;
  readonly problems?: Problems;
  readonly watchPaths?: readonly string[];
}

/** A project from files in memory, laid out as a folder would be. */
export function projectOf(given: Files, origin: Origin = {}): Project {
  const { main, limits = DEFAULT_LIMITS, problems = new Problems(''), watchPaths = [] } = origin;
  const all = [...openArchives(given, limits, problems)].sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [name, bytes] of all) checkEncoding(name, bytes, problems);
  const secretFiles = new Map(all.filter(([name, bytes]) => name !== main && isSecretFile(name, bytes)));
  const files = new Map(all.filter(([name]) => !secretFiles.has(name)));
  const documents = parseDocuments(files, main, problems);
  const { settings, vault } = readSettings(files, documents.sound, problems);
  const [server, passwords] = withholdPasswords(settings);
  for (const name of files.keys()) {
    const root = documents.sound.get(name)?.element;
    const holdsPasswords = isSettingsFile(name) || (root && isDataSourceFile(root) && !keyByPlace(name));
    if (holdsPasswords && name !== main) files.delete(name);
  }
  const secrets = readSecrets(secretFiles, vault, passwords, problems);
  return { ...assemble({ main, files, server }, secrets, problems, documents), watchPaths };
}

/** Everything else about a project follows from its content and the secrets at hand. */
export function assemble(
  content: ProjectContent,
  secrets: Secrets,
  problems: Problems = new Problems(''),
  documents = parseDocuments(content.files, content.main, problems),
): Project {
  const { main, files, server } = content;
  const registry = readRegistry(new Map([...files, ...secrets.files]), documents.sound, problems);
  const definitions = findDefinitions(files, main, documents, registry, problems);
  const settings = Object.entries(server.synapse).flatMap(([name, value]) => {
    const { text } = expand({ server, secrets }, value);
    return text === undefined ? [] : [[name, text] as const];
  });
  return {
    ...content,
    hash: hashOf(content),
    definitions,
    registry,
    settings: new Map(settings),
    secrets,
    diagnostics: problems.diagnostics,
    watchPaths: [],
    pathOf: (name) => problems.pathOf(name),
  };
}

function hashOf({ main, files, server }: ProjectContent): string {
  const index = [...files].map(([name, bytes]) => [name, bytes.length]);
  const hash = createHash('sha256').update(JSON.stringify([main, server, index]));
  for (const bytes of files.values()) hash.update(bytes);
  return hash.digest('base64url').slice(0, 22);
}
