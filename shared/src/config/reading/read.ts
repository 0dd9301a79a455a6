import { statSync } from 'node:fs';
import { basename, dirname, posix, relative, sep } from 'node:path';
import { systemReason } from '../../telemetry/index.ts';
import { XmlError } from '../../xml/index.ts';
import { mayBeConfiguration } from '../definitions.ts';
import type { Diagnostic } from '../diagnostic.ts';
import type { Files } from '../files.ts';
import { DEFAULT_LIMITS, type Limits } from '../limits.ts';
import { Problems, ProjectError } from '../problems.ts';
import { type Project, projectOf } from '../project.ts';
import { DESCRIPTOR, declaredRoots, keyByPlace } from '../registry.ts';
import { KEY_FILE } from '../server/secrets.ts';
import { isSettingsFile } from '../server/settings.ts';
import { fileText, parseFile, SYNAPSE_NAMESPACE } from '../text.ts';
import { ARCHIVE } from './archive.ts';
import { downloadEntries } from './download.ts';
import { Folder } from './folder.ts';
import { referencesIn } from './references.ts';

const SERVER_FILE = /(^|\/)((file|cipher-text|secure-vault)\.properties|[^/]*datasources?\.xml|datasources\/.+\.xml)$/;
const CERTIFICATE = /\.(pem|crt|cer|der)$/i;
const DEFINITION = /\.(xml|dbs)$/i;
const MODULE = /(?<!\.(test|spec|d))\.[cm]?[jt]s$/;

function isForServer(name: string): boolean {
  return isSettingsFile(name) || SERVER_FILE.test(name) || KEY_FILE.test(name) || CERTIFICATE.test(name);
}

/** What to do about local entries whose `src` is on another server. */
type Remote = 'download' | 'skip';

/**
 * Reads an XML file, a `.car` archive or a folder of any layout.
 * Throws a `ProjectError` if there is nothing to read. Any other mistake is among the project's diagnostics.
 */
export async function readProject(
  path: string,
  limits: Limits = DEFAULT_LIMITS,
  remote: Remote = 'download',
): Promise<Project> {
  try {
    return await read(path, limits, remote);
  } catch (error) {
    const { path: failed = path } = error as NodeJS.ErrnoException;
    const reason = systemReason(error);
    throw reason ? new ProjectError(`cannot read ${failed}: ${reason}`) : error;
  }
}

async function read(path: string, limits: Limits, remote: Remote): Promise<Project> {
  const isFolder = statSync(path).isDirectory();
  const home = isFolder ? path : dirname(path);
  const problems = new Problems(asUserWould(home));
  const folder = new Folder(home, limits, problems);
  if (isFolder) takeProject(folder);
  else {
    folder.read(basename(path), path);
    folder.takeAll('conf', isForServer);
    folder.takeAll('registry', () => true);
  }
  folder.take('.env');
  takeReferred(folder);
  const main = isFolder || ARCHIVE.test(path) ? undefined : basename(path);
  const build = (files: Files, failures: readonly Diagnostic[]): Project =>
    projectOf(files, { main, limits, problems: problems.with(failures), watchPaths: [...folder.visited] });
  const project = build(folder.files, []);
  if (main === undefined && project.definitions.length + project.diagnostics.length === 0) {
    throw new ProjectError(
      `${path} holds no Synapse configuration: no XML file defines anything in xmlns="${SYNAPSE_NAMESPACE}"`,
    );
  }
  if (remote === 'skip') return project;
  const { files, failures } = await downloadEntries(project.definitions, limits);
  return files.size + failures.length === 0 ? project : build(new Map([...folder.files, ...files]), failures);
}

function asUserWould(folder: string): string {
  const way = relative('.', folder);
  return (way.startsWith('..') ? folder : way).replaceAll(sep, '/');
}

function takeProject(folder: Folder): void {
  folder.takeAll('.', (name) => {
    if (isForServer(name) || keyByPlace(name)) return true;
    return DEFINITION.test(name) || ARCHIVE.test(name) || MODULE.test(name);
  });
  for (const [name, bytes] of [...folder.files]) {
    // Other tools' XML may hold passwords, and should not change the hash.
    const isForeign = DEFINITION.test(name) && !isForServer(name) && !keyByPlace(name) && !DESCRIPTOR.test(name);
    if (isForeign && !mayBeConfiguration(name, bytes)) folder.files.delete(name);
  }
  for (const [name, bytes] of [...folder.files]) {
    const listsResources = DESCRIPTOR.test(name) && /<(item|collection)\b/.test(fileText(bytes));
    if (listsResources) folder.takeAll(posix.dirname(name), () => true);
  }
}

/** Iterating a map visits what is added meanwhile, so this follows references to any depth. */
function takeReferred(folder: Folder): void {
  for (const [name, bytes] of folder.files) {
    if (ARCHIVE.test(name) || KEY_FILE.test(name)) continue;
    const text = fileText(bytes);
    for (const reference of new Set(referencesIn(name, text))) folder.take(reference);
    const document = /<(\w+:)?registry\b/.test(text) ? parseFile(name, bytes) : undefined;
    if (!document || document instanceof XmlError) continue;
    for (const [root] of declaredRoots(document.element)) folder.takeAll(root, () => true);
  }
}
