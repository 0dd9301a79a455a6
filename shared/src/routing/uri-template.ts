import { pathOf, withoutTrailingSlashes } from './target.ts';

interface Variable {
  readonly name: string;
  /** `{+name}`: it may hold reserved characters. */
  readonly reserved: boolean;
  /** The literal text between it and the next variable, or the end. */
  readonly followedBy: string;
}

/** A resource's `uri-template`, parsed. */
export interface UriTemplate {
  readonly kind: 'template';
  /** The literal text before the first variable. */
  readonly start: string;
  readonly variables: readonly Variable[];
  /** It ends in `*`, which takes whatever is left. */
  readonly open: boolean;
  /** It spells out a query, so it is matched against the query too. */
  readonly hasQuery: boolean;
}

const RESERVED = new Set(":/?#[]@!$&'()*+,;=");
const EXPRESSION = /^([+./]?)([\w.%-]+(?:,[\w.%-]+)*)$/;

/** Rewrites `{/a}`, `{.a}` and `{a,b}` as literal text and expressions of one variable each. */
function simplify(expression: string): string {
  const [, operator = '', list] = EXPRESSION.exec(expression.trim()) ?? [];
  if (!list) {
    const fix = /^[?&]/.test(expression) ? '; leave the query out and read query.param.NAME' : '';
    throw new Error(`{${expression}} cannot be matched against a request${fix}`);
  }
  const names = list.split(',');
  if (operator === '.' || operator === '/') return names.map((name) => `${operator}{${name}}`).join('');
  return names.map((name) => `{${operator}${name}}`).join(',');
}

/** Throws if the template is malformed. */
export function parseUriTemplate(source: string): UriTemplate {
  const open = source.endsWith('*');
  const trimmed = open ? source.slice(0, -1) : withoutTrailingSlashes(source);
  const simple = trimmed.replace(/\{([^{}]*)\}/g, (_, expression: string) => simplify(expression));
  const [start = '', ...pieces] = simple.split(/\{([^{}]*)\}/);
  if (/[{}]/.test(start + pieces.join(''))) throw new Error(`the braces in "${source}" do not pair up`);
  const variables: Variable[] = [];
  for (let index = 0; index < pieces.length; index += 2) {
    const [name = '', followedBy = ''] = pieces.slice(index, index + 2);
    variables.push({ name: name.replace(/^\+/, ''), reserved: name.startsWith('+'), followedBy });
  }
  return { kind: 'template', start, variables, open, hasQuery: simple.includes('?') };
}

/** A variable ends where the text after it begins. Never going back keeps matching linear in the target's length. */
function endOf({ reserved, followedBy }: Variable, text: string, from: number): number {
  const next = followedBy ? text.indexOf(followedBy, from) : -1;
  const limit = next < 0 ? text.length : next;
  if (reserved) return limit;
  let end = from;
  while (end < limit && !RESERVED.has(text.charAt(end))) end++;
  return end;
}

/** The variables' values, undecoded and in order, if the template matches what follows an API's context. */
export function matchUriTemplate(template: UriTemplate, target: string): string[] | undefined {
  const { start, variables, open, hasQuery } = template;
  const subject = hasQuery ? target : pathOf(target);
  const trimmed = withoutTrailingSlashes(subject);
  // With the slash put back, `/a/*` matches `/a` as well.
  const text = open && !hasQuery ? `${trimmed}/` : trimmed;
  if (!text.startsWith(start)) return undefined;
  const values: string[] = [];
  let at = start.length;
  for (const variable of variables) {
    if (at >= trimmed.length) return undefined;
    const end = Math.min(endOf(variable, text, at), trimmed.length);
    if (!text.startsWith(variable.followedBy, end)) return undefined;
    values.push(text.slice(at, end));
    at = end + variable.followedBy.length;
  }
  return open || at === text.length ? values : undefined;
}
