import { remembering } from '../../expressions/remembering.ts';

export type SoapVersion = 'soap11' | 'soap12';

/** The ways in which a body is read and written. `other` is any type without a way of its own. */
export type Syntax = SoapVersion | 'xml' | 'json' | 'text' | 'binary' | 'form' | 'form-data' | 'related' | 'other';

/** A `Content-Type`, taken apart. */
export interface MediaType {
  /** As it was written. */
  readonly text: string;
  /** Without parameters, in lower case. */
  readonly essence: string;
  readonly syntax: Syntax;
  readonly parameters: ReadonlyMap<string, string>;
}

const SYNTAXES = new Map<string, Syntax>([
  ['text/xml', 'soap11'],
  ['application/soap+xml', 'soap12'],
  ['application/xml', 'xml'],
  ['application/json', 'json'],
  ['text/json', 'json'],
  ['text/javascript', 'json'],
  ['text/plain', 'text'],
  ['application/octet-stream', 'binary'],
  ['application/binary', 'binary'],
  ['application/x-www-form-urlencoded', 'form'],
  ['multipart/form-data', 'form-data'],
  ['multipart/related', 'related'],
]);

const PARAMETER = /;\s*([^\s=;]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;

/** Traffic repeats a few types, and every message asks about its own several times. */
export const mediaType: (text: string) => MediaType = remembering((text) => {
  const essence = (text.split(';', 1)[0] ?? '').trim().toLowerCase();
  const syntax = SYNTAXES.get(essence) ?? (essence.endsWith('+json') ? 'json' : 'other');
  return { text, essence, syntax, parameters: parametersOf(text) };
});

/** The `; name=value` pairs of a header, unquoted, under lower-case names. */
export function parametersOf(header: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, name = '', inQuotes, bare = ''] of header.matchAll(PARAMETER)) {
    parameters.set(name.toLowerCase(), inQuotes?.replace(/\\(["\\])/g, '$1') ?? bare.trim());
  }
  return parameters;
}

/** The header with this parameter, as given, in place of any that it had. Undefined only removes. */
export function withParameter(header: string, name: string, value: string | undefined): string {
  const others = header.replace(PARAMETER, (whole, found: string) => (found.toLowerCase() === name ? '' : whole));
  return value === undefined ? others : `${others}; ${name}=${value}`;
}

export function quoted(value: string): string {
  return `"${value.replace(/["\\]/g, '\\$&')}"`;
}

export function charsetOf(type: MediaType | undefined): string | undefined {
  return type?.parameters.get('charset');
}

/** SOAP 1.2's action, which a package with attachments gives inside its `start-info`. */
export function actionParameter({ parameters }: MediaType): string | undefined {
  return parameters.get('action') ?? mediaType(parameters.get('start-info') ?? '').parameters.get('action');
}

/** The SOAP version that a type announces, also for the envelope inside a package with attachments. */
export function soapSyntax(type: MediaType | undefined): SoapVersion | undefined {
  if (type?.syntax === 'related') return /application\/soap\+xml/i.test(type.text) ? 'soap12' : 'soap11';
  return type?.syntax === 'soap11' || type?.syntax === 'soap12' ? type.syntax : undefined;
}

export const SOAP_TYPES = { soap11: mediaType('text/xml'), soap12: mediaType('application/soap+xml') } as const;
export const PLAIN_XML = mediaType('application/xml');
