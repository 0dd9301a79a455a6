import { ConfigError } from '../../compiler/index.ts';
import type { Driver } from './drivers/driver.ts';
import type { Parameter } from './parameters.ts';

export interface Syntax {
  /** Matches a string, a quoted name or a comment: text in which `?` and `;` mean nothing. */
  readonly inert: RegExp;
  /** Whether a `;` begins another statement. */
  readonly splits: boolean;
}

/** One statement in the database's own syntax, and the parameters that it takes. */
export interface Query {
  readonly sql: string;
  readonly parameters: readonly Parameter[];
}

/** JDBC's escapes, such as `{d '2031-05-01'}`, and what each begins with in SQL. */
const ESCAPES = new Map([
  ['call', 'CALL'],
  ['d', 'DATE'],
  ['t', 'TIME'],
  ['ts', 'TIMESTAMP'],
  ['escape', 'ESCAPE'],
  ['fn', ''],
  ['oj', ''],
]);
const ESCAPE = `\\{\\s*(?:${[...ESCAPES.keys()].join('|')})\\b`;
const COMMENT = /^(?:--|#|\/\*(?!M?!))/;

/** Translates JDBC's SQL: numbers its parameters, resolves its escapes, and separates its statements. */
export function compileSql(source: string, parameters: readonly Parameter[], driver: Driver): Query[] {
  const { inert, splits } = driver.syntax;
  const queries: Query[] = [];
  let query = { sql: '', parameters: [] as Parameter[] };
  let isBlank = true;
  let [marks, braces, parentheses] = [0, 0, 0];
  const finish = (): void => {
    if (!isBlank) queries.push(query);
    query = { sql: '', parameters: [] };
    isBlank = true;
  };
  const translate = (token: string): string => {
    if (token === '??') return '?';
    if (token === '?') {
      const parameter = parameters[marks++];
      return parameter ? driver.placeholder(query.parameters.push(parameter) - 1, parameter.type) : token;
    }
    if (token === '(' || token === ')') parentheses += token === '(' ? 1 : -1;
    if (token === '}' && braces > 0) {
      braces--;
      return '';
    }
    const keyword = token.startsWith('{') ? ESCAPES.get(token.slice(1).trim().toLowerCase()) : undefined;
    if (keyword !== undefined) braces++;
    return keyword ?? token;
  };
  for (const [token] of source.matchAll(new RegExp(`${inert.source}|${ESCAPE}|\\?\\?|.`, 'gis'))) {
    if (token === ';' && splits && parentheses === 0) finish();
    else {
      query.sql += translate(token);
      isBlank &&= token.trim() === '' || COMMENT.test(token);
    }
  }
  finish();
  if (queries.length === 0) throw new ConfigError('required-element', 'write a statement in <sql>');
  if (marks !== parameters.length) {
    const counts = `the SQL has ${marks} "?" but the statement has ${parameters.length} <parameter>`;
    throw new ConfigError('parameter-count', `${counts}; a "?" in quotes or in a comment is no parameter`);
  }
  return queries;
}
