import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  childElements,
  decodeXml,
  firstElement,
  parseXml,
  type XmlAttribute,
  type XmlElement,
  XmlError,
  type XmlPosition,
} from '../xml/index.ts';
import type { Diagnostic, Location } from './diagnostic.ts';

/** A top-level element of a configuration: a proxy, an API, a sequence and so on. */
export interface Definition {
  readonly element: XmlElement;
  locate(node: XmlElement | XmlAttribute): Location;
}

/** A configuration as read from disk, whole: compiling it needs no further file. */
export interface Project {
  /** Of the content, so the same on every machine. */
  readonly hash: string;
  readonly files: ReadonlyMap<string, Buffer>;
  readonly definitions: readonly Definition[];
  /** From `synapse.properties` and its like. */
  readonly settings: ReadonlyMap<string, string>;
  /** What went wrong in reading it. */
  readonly diagnostics: readonly Diagnostic[];
}

export async function readProject(path: string): Promise<Project> {
  const names = statSync(path).isDirectory()
    ? readdirSync(path, { recursive: true, encoding: 'utf8' }).map((name) => join(path, name))
    : [path];
  return projectOf(new Map(names.filter((name) => name.endsWith('.xml')).map((name) => [name, readFileSync(name)])));
}

/** A project from files in memory, laid out as a folder would be. */
export function projectOf(files: ReadonlyMap<string, Buffer>): Project {
  const definitions: Definition[] = [];
  const diagnostics: Diagnostic[] = [];
  const hash = createHash('sha256');
  for (const [file, bytes] of files) {
    hash.update(bytes);
    const positions = new Map<XmlElement | XmlAttribute, XmlPosition>();
    const locate: Definition['locate'] = (node) => ({ file, line: 1, column: 1, ...positions.get(node) });
    try {
      const root = firstElement(parseXml(decodeXml(bytes), { positions, allowDoctype: true }));
      if (!root) continue;
      for (const element of root.local === 'definitions' ? childElements(root) : [root]) {
        definitions.push({ element, locate });
      }
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      const { line, column, reason } = error;
      diagnostics.push({ severity: 'error', file, line, column, code: 'malformed-xml', message: reason });
    }
  }
  return { hash: hash.digest('base64url').slice(0, 22), files, definitions, settings: new Map(), diagnostics };
}

/** The form in which a process publishes its configuration to the others. */
export function packProject(project: Project): Buffer {
  return Buffer.from(JSON.stringify([...project.files].map(([name, bytes]) => [name, bytes.toString('base64')])));
}

export function unpackProject(packed: Buffer): Project {
  const files: [string, string][] = JSON.parse(packed.toString());
  return projectOf(new Map(files.map(([name, bytes]) => [name, Buffer.from(bytes, 'base64')])));
}
