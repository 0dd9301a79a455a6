import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileText } from '@ganglion/shared/config';
import { isJsonNumberText, JsonNumber, type JsonValue, stringifyJson } from '@ganglion/shared/json';
import { HeaderList } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import { ANYTHING, containing, type Expected, Including, Matcher } from '../compare.ts';
import { contentOf } from '../content.ts';
import type { Content } from '../suite.ts';
import type { Entry } from './entry.ts';

function fileNamedBy(entry: Entry): Buffer {
  const name = entry.scalar();
  try {
    return readFileSync(resolve(dirname(entry.at.file), name));
  } catch {
    return entry.refuse(`cannot read ${name}`);
  }
}

function matching(entry: Entry): Matcher {
  const source = entry.scalar();
  try {
    const pattern = new RegExp(source);
    return new Matcher(`text matching ${pattern}`, (text) => pattern.test(text));
  } catch (error) {
    return entry.refuse(describeError(error));
  }
}

function structure<T>(
  entry: Entry,
  read: (part: Entry) => T,
): T[] | Map<string, T> | Exclude<JsonValue, object> | JsonNumber {
  const { kind } = entry;
  if (kind === 'map') return new Map(entry.members().map((member) => [member.name, read(member)]));
  if (kind === 'list') return entry.list().map(read);
  if (kind === 'null') return null;
  if (kind === 'boolean') return entry.boolean();
  const text = entry.text();
  return kind === 'number' && isJsonNumberText(text) ? new JsonNumber(text) : text;
}

function json(entry: Entry): JsonValue {
  return entry.tag ? entry.refuse(`${entry.tag} cannot be used in what is sent`) : structure(entry, json);
}

const TAGS: Readonly<Record<string, (entry: Entry) => Expected>> = {
  '!any': () => ANYTHING,
  '!contains': (entry) => containing(entry.scalar()),
  '!matches': matching,
  '!including': (entry) => new Including(entry.members().map((member) => [member.name, expected(member)])),
  '!file': (entry) => fileText(fileNamedBy(entry)),
};

export function expected(entry: Entry): Expected {
  if (!entry.tag) return structure(entry, expected);
  return (TAGS[entry.tag] ?? entry.refuse(`unknown tag ${entry.tag}; use ${Object.keys(TAGS).join(', ')}`))(entry);
}

export function texts(entry: Entry | undefined): Record<string, string> {
  return Object.fromEntries(entry?.members().map((member) => [member.name, member.text()]) ?? []);
}

/** What a request or a mock sends. A body is text, YAML that stands for JSON, or a file. */
export function content({ headers, body }: { readonly headers?: Entry; readonly body?: Entry }): Content {
  const list = HeaderList.of(texts(headers));
  if (!body || body.kind === 'null') return contentOf(list);
  if (body.tag === '!file') return contentOf(list, fileNamedBy(body));
  return contentOf(list, body.kind === 'string' ? body.text() : stringifyJson(json(body)));
}
