import { createRequire } from 'node:module';
import type * as Toml from 'smol-toml';
import { type Files, namesEndingIn } from '../files.ts';
import type { Problems } from '../problems.ts';
import { type Definition, fileText } from '../text.ts';
import { type DataSource, dataSourcesInProperties, dataSourcesInToml, dataSourcesInXml } from './data-sources.ts';
import { parseProperties } from './properties.ts';

export type Table = Readonly<Record<string, string>>;

/** What a server's own files say. A value may hold `$env{NAME}`, `$sys{name}` or `$secret{alias}`. */
export interface ServerSettings {
  /** Under their names in `synapse.properties`. */
  readonly synapse: Table;
  readonly system: Table;
  readonly dataSources: readonly DataSource[];
}

const SETTINGS_FILES = ['synapse.properties', 'passthru-http.properties'];
const TOML_FILE = 'deployment.toml';

export function isSettingsFile(name: string): boolean {
  return [...SETTINGS_FILES, TOML_FILE].includes(name.replace(/^.*\//, ''));
}

const JSON_OUTPUT = 'synapse.commons.json.output';

/** What `deployment.toml` calls the settings that have a name of their own there. */
const TOML_NAMES: Table = {
  'mediation.synapse.enable_xpath_dom_failover': 'synapse.xpath.dom.failover.enabled',
  'mediation.synapse.global_timeout_interval': 'synapse.global_timeout_interval',
  'mediation.synapse.enable_xml_nil': 'synapse.commons.enableXmlNilReadWrite',
  'mediation.synapse.enable_auto_primitive': `${JSON_OUTPUT}.autoPrimitive`,
  'mediation.synapse.disable_auto_primitive_regex': `${JSON_OUTPUT}.disableAutoPrimitive.regex`,
  'mediation.synapse.disable_custom_replace_regex':
    'synapse.commons.json.json.output.disableAutoPrimitive.customReplaceRegex',
  'mediation.synapse.enable_namespace_declaration': `${JSON_OUTPUT}.enableNSDeclarations`,
  'mediation.synapse.preserve_namespace_on_xml_to_json': 'synapse.commons.json.preserve.namespace',
  'transport.http.socket_timeout': 'http.socket.timeout',
};

const UNIT_MS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

/** The settings, with their passwords still in them, and the `[secrets]` table. */
export function readSettings(
  files: Files,
  documents: ReadonlyMap<string, Definition>,
  problems: Problems,
): { readonly settings: ServerSettings; readonly vault: Table } {
  const properties = Object.fromEntries(SETTINGS_FILES.flatMap((name) => [...propertiesNamed(name, files, problems)]));
  const toml = readToml(files, problems);
  const renamed = Object.entries(TOML_NAMES).flatMap(([tomlName, name]) => {
    const value = toml[tomlName];
    return value === undefined ? [] : [[name, /timeout/.test(name) ? inMilliseconds(value) : value]];
  });
  const dataSources = [
    ...dataSourcesInProperties(properties),
    ...dataSourcesInToml(toml),
    ...[...documents.values()].flatMap(({ element }) => dataSourcesInXml(element)),
  ];
  const synapse = {
    ...properties,
    ...Object.fromEntries(renamed),
    ...joinedLists(toml, 'apim.cors'),
    ...section(toml, 'passthru_properties'),
    ...section(toml, 'synapse_properties'),
  };
  return {
    settings: { synapse, system: section(toml, 'system.parameter'), dataSources },
    vault: section(toml, 'secrets'),
  };
}

/** The entries whose names start with `name` and a dot, without that start. */
function section(table: Table, name: string): Table {
  const inside = Object.entries(table).filter(([key]) => key.startsWith(`${name}.`));
  return Object.fromEntries(inside.map(([key, value]) => [key.slice(name.length + 1), value]));
}

/** The entries of a table under their whole names, each array as one value with commas between its items. */
function joinedLists(toml: Table, name: string): Table {
  const joined: Record<string, string> = {};
  for (const [path, value] of Object.entries(section(toml, name))) {
    const key = `${name}.${path.replace(/\.\d+$/, '')}`;
    joined[key] = key in joined ? `${joined[key]},${value}` : value;
  }
  return joined;
}

/** The entries of every properties file of that name. The one nearest to the project's folder wins. */
export function propertiesNamed(baseName: string, files: Files, problems: Problems): Map<string, string> {
  const names = namesEndingIn(files.keys(), baseName).reverse();
  return new Map(names.flatMap((name) => [...readProperties(name, files.get(name) ?? Buffer.alloc(0), problems)]));
}

export function readProperties(name: string, bytes: Buffer, problems: Problems): Map<string, string> {
  try {
    return parseProperties(fileText(bytes));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const [, line, reason = error.message] = /^line (\d+): (.*)/.exec(error.message) ?? [];
    problems.report('error', name, 'malformed-properties', reason, { line: Number(line) });
    return new Map();
  }
}

/** Every value under its dotted path, in which an array's items have their index. */
function readToml(files: Files, problems: Problems): Table {
  const [name = ''] = namesEndingIn(files.keys(), TOML_FILE);
  const bytes = files.get(name);
  if (!bytes) return {};
  const { parse, TomlError }: typeof Toml = createRequire(import.meta.url)('smol-toml');
  try {
    return Object.fromEntries(flatten(parse(fileText(bytes).replace(/\r\n?/g, '\n'), { integersAsBigInt: true }), []));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The lines after the first quote the file, which may hold passwords.
    problems.report('error', name, 'malformed-toml', error.message.replace(/\n.*/s, ''), error);
    return {};
  }
}

function flatten(value: unknown, path: readonly string[]): [string, string][] {
  if (typeof value !== 'object' || value === null || value instanceof Date) return [[path.join('.'), String(value)]];
  return Object.entries(value).flatMap(([key, item]) => flatten(item, [...path, key]));
}

function inMilliseconds(duration: string): string {
  const [, amount, unit = ''] = /^(\d+)\s*([a-z]+)$/.exec(duration) ?? [];
  const scale = UNIT_MS[unit];
  return scale ? String(Number(amount) * scale) : duration;
}
