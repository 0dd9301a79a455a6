/** Reading a request's target without decoding it. */

const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?]*/i;
const SERVICES_PATH = '/services/';

/** The path and query. A client that uses us as its HTTP proxy sends a scheme and a host before them. */
export function withoutOrigin(target: string): string {
  if (target.startsWith('/')) return target;
  const rest = target.replace(ORIGIN, '');
  return rest.startsWith('/') ? rest : `/${rest}`;
}

export function pathOf(target: string): string {
  const mark = target.indexOf('?');
  return mark < 0 ? target : target.slice(0, mark);
}

export function queryOf(target: string): string {
  const mark = target.indexOf('?');
  return mark < 0 ? '' : target.slice(mark + 1);
}

export function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (path[end - 1] === '/') end--;
  return path.slice(0, end);
}

/** Whether the target is `base` or something below it. `/shop` holds `/shop/a` and `/shop?a`, but not `/shopping`. */
export function isUnder(target: string, base: string): boolean {
  if (!target.startsWith(base)) return false;
  const next = target[base.length];
  return next === undefined || next === '/' || next === '?';
}

/** Splits `/services/Name/rest?query` into the name and all that follows it. */
export function splitServiceTarget(target: string): { readonly name: string; readonly rest: string } | undefined {
  if (!target.startsWith(SERVICES_PATH)) return undefined;
  let end = SERVICES_PATH.length;
  while (end < target.length && target[end] !== '/' && target[end] !== '?') end++;
  return { name: target.slice(SERVICES_PATH.length, end), rest: target.slice(end) };
}
