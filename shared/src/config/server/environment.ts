import { readFileSync } from 'node:fs';
import { EOL, tmpdir } from 'node:os';
import { join, posix, sep } from 'node:path';
import { fileName, namesEndingIn } from '../files.ts';
import type { Project } from '../project.ts';
import { fileText } from '../text.ts';
import { KEY_FILE, noteSecret } from './secrets.ts';

/** The values that a flow takes from the process that runs it. Each look-up gives undefined for an unknown name. */
type Source = Pick<Project, 'secrets' | 'server'>;

export function environmentVariable({ secrets }: Source, name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : secrets.variables.get(name);
}

const BUILT_IN: ReadonlyMap<string, string> = new Map([
  ['line.separator', EOL],
  ['file.separator', sep],
  ['java.io.tmpdir', tmpdir()],
]);

/** A Java system property: `-Dname=value` in `JAVA_OPTS`, else from `[system.parameter]` in `deployment.toml`. */
export function systemProperty(project: Source, name: string): string | undefined {
  const options = (process.env.JAVA_OPTS ?? '').matchAll(/(?<=^|\s)-D([^\s=]+)=(?:"([^"]*)"|(\S*))/g);
  const option = [...options].findLast(([, key]) => key === name);
  if (option) return option[2] ?? option[3];
  const { system } = project.server;
  if (!Object.hasOwn(system, name)) return BUILT_IN.get(name);
  // Without the other properties in reach, one that names itself cannot loop.
  return expand({ ...project, server: { ...project.server, system: {} } }, system[name] ?? '').text;
}

/** From `file.properties`, or in its place from the environment, as a secret of that name. */
export function fileProperty({ secrets }: Source, name: string): string | undefined {
  return process.env[secretVariable(name)] ?? secrets.properties.get(name) ?? mountedSecret(name);
}

/** `${configs.name}`. */
export function configValue(project: Source, name: string): string | undefined {
  return environmentVariable(project, name) ?? systemProperty(project, name) ?? fileProperty(project, name);
}

/** A vault look-up. `store` is its optional second argument: `ENV`, `FILE` or `DOCKER`. */
export function vaultSecret(project: Source, alias: string, store: string = ''): string | undefined {
  if (store.toUpperCase() === 'ENV') return noteSecret(environmentVariable(project, alias));
  const stored = process.env[secretVariable(alias)] ?? project.secrets.vault.get(alias);
  return noteSecret(stored ?? mountedSecret(alias) ?? environmentVariable(project, alias));
}

/** The environment variable that supplies a secret to a process that lacks the project's secret files. */
export function secretVariable(alias: string): string {
  return `GANGLION_SECRET_${alias.toUpperCase().replace(/[^A-Z0-9]/g, '_')}`;
}

const PLACEHOLDER = /\$(env|sys|secret)\{([^}]*)\}/g;
const LOOK_UPS = { env: environmentVariable, sys: systemProperty, secret: vaultSecret };

export type Expansion =
  | { readonly text: string }
  | { readonly text?: undefined; readonly kind: keyof typeof LOOK_UPS; readonly name: string };

/** Fills in `$env{NAME}`, `$sys{name}` and `$secret{alias}`, or gives the first that has no value. */
export function expand(project: Source, text: string): Expansion {
  let missing: Expansion | undefined;
  const fill = (written: string, nested: boolean): string =>
    written.replace(PLACEHOLDER, (_, kind: keyof typeof LOOK_UPS, name: string) => {
      const value = LOOK_UPS[kind](project, name);
      if (value === undefined) missing ??= { kind, name };
      // A withheld URL may have placeholders of its own.
      return kind === 'secret' && !nested ? fill(value ?? '', true) : (value ?? '');
    });
  const filled = fill(text, false);
  return missing ?? { text: filled };
}

/** A file of the project by its path or `file:` URL. A key or key store may also come from the environment. */
export function projectFile({ files, secrets }: Project, reference: string): Buffer | undefined {
  const name = fileName(reference);
  const own = files.get(name) ?? secrets.files.get(name);
  if (own || !(KEY_FILE.test(name) || name.endsWith('.pem'))) return own;
  const baseName = posix.basename(name);
  const inline = process.env[secretVariable(baseName)];
  if (inline === undefined) return mountedFile(baseName);
  return Buffer.from(inline, inline.includes('-----BEGIN') ? 'utf8' : 'base64');
}

/** A module, key or certificate by the end of its path, in whichever folder of the project it lies. */
export function findFile(
  project: Project,
  tail: string,
): { readonly name: string; readonly bytes: Buffer } | undefined {
  const wanted = fileName(tail);
  const [name = wanted] = namesEndingIn([...project.files.keys(), ...project.secrets.files.keys()], wanted);
  const bytes = projectFile(project, name);
  return bytes && { name, bytes };
}

function mountedSecret(name: string): string | undefined {
  const bytes = mountedFile(name);
  return noteSecret(bytes && fileText(bytes).replace(/\r?\n$/, ''));
}

/** Where Docker and Kubernetes put secrets. A name cannot be a path. */
function mountedFile(name: string): Buffer | undefined {
  if (!/^\w[\w.@-]*$/.test(name)) return undefined;
  try {
    return readFileSync(join(process.env.GANGLION_SECRETS_DIR ?? '/run/secrets', name));
  } catch {
    return undefined;
  }
}
