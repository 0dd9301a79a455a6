/** Where expressions find values by name. */

import { environmentVariable, fileProperty, registryKey, systemProperty } from '@ganglion/shared/config';
import type { Message, Value } from '@ganglion/shared/message';
import type { Site } from '../../compiler/index.ts';
import { impliedProperty } from '../../content/index.ts';
import { readRegistry } from '../../resources/resource.ts';
import type { Result } from '../expression.ts';
import { remembering } from '../remembering.ts';
import { LocalCopy } from './local-copy.ts';
import { parameterReader } from './parameters.ts';

export type ScopeReader = (message: Message, name: string) => Result;

/** Only a template's arguments can be deferred. */
function held(value: Value | undefined): Result {
  return value as Exclude<Value, { kind: 'deferred' }> | undefined;
}

/** The name among a message's notes of a property in a scope that has no place of its own. */
export function noteName(scope: 'axis2-client' | 'analytics' | 'trace', name: string): string {
  return `${scope}:${name}`;
}

const SCOPES = {
  default: () => (message, name) => held(message.properties.get(name)),
  axis2:
    ({ dialect }) =>
    (message, name) =>
      name === 'TRANSPORT_HEADERS'
        ? headersText(message)
        : held(
            message.axis2.get(name) ??
              message.notes.get(noteName('axis2-client', name)) ??
              impliedProperty(message, name, dialect),
          ),
  transport: () => (message, name) => message.headers.get(name),
  variable: () => (message, name) => held(message.variables.get(name)),
  func: parameterReader,
  query: () => queryParameter,
  operation(site) {
    site.compiler.readsOperationScope();
    return (message, name) => held(message.operation.get(name));
  },
  registry(site) {
    const { catalog } = site.compiler;
    const written = LocalCopy.of('registry', site).readerAt(site);
    return (_, name) => {
      const found = written(registryName(name)) ?? readRegistry(catalog, name);
      return typeof found === 'object' ? found.text : found;
    };
  },
  system(site) {
    const written = LocalCopy.of('system', site).readerAt(site);
    const configured = remembering((name) => systemProperty(site.compiler.project, name) ?? '');
    return (_, name) => written(name) ?? configured(name);
  },
  env: (site) => (_, name) => environmentVariable(site.compiler.project, name) ?? '',
  file: (site) => (_, name) => fileProperty(site.compiler.project, name) ?? '',
} satisfies Record<string, (site: Site) => ScopeReader>;

export type ScopeName = keyof typeof SCOPES;

export function scopeReader(scope: ScopeName, site: Site): ScopeReader {
  return SCOPES[scope](site);
}

/** The one spelling of `key` or `key@property`. */
export function registryName(name: string): string {
  return name.replace(/^[^@]*/, registryKey);
}

/** As Java prints the sorted map that it keeps them in. */
function headersText({ headers }: Message): string {
  const sorted = [...headers].sort(([a], [b]) => a.localeCompare(b, 'en'));
  return `{${sorted.map(([name, value]) => `${name}=${value}`).join(', ')}}`;
}

/** The first parameter of that name, in any letter case, in the address that the message is going to. */
function queryParameter({ addressing: { to = '' } }: Message, name: string): string {
  const start = to.indexOf('?');
  if (start < 0) return '';
  const wanted = name.toLowerCase();
  for (const [key, value] of new URLSearchParams(to.slice(start))) if (key.toLowerCase() === wanted) return value;
  return '';
}
