import type { SampleRequest, Submission } from '@ganglion/shared/console';

/** The form as it is filled in. */
export interface Draft {
  readonly method: string;
  readonly path: string;
  /** One on each line. */
  readonly headers: string;
  readonly body: string;
  readonly secure: boolean;
  readonly listener: string;
}

export function draftFor({ method, path, listener = '' }: SampleRequest = { method: 'GET', path: '/' }): Draft {
  return { method, path, listener, headers: '', body: '', secure: false };
}

export function hasBody({ method }: Draft): boolean {
  return method !== 'GET' && method !== 'HEAD';
}

function guessType(body: string): string {
  if (/^\s*[[{]/.test(body)) return 'application/json';
  if (body.includes('http://www.w3.org/2003/05/soap-envelope')) return 'application/soap+xml';
  if (body.includes('http://schemas.xmlsoap.org/soap/envelope/')) return 'text/xml';
  return /^\s*</.test(body) ? 'application/xml' : 'text/plain; charset=utf-8';
}

/** Throws for what is not filled in right. */
export function submissionOf(draft: Draft): Submission {
  const { method, secure, listener } = draft;
  const blank = /\{[^{}"]*\}/.exec(draft.path)?.[0];
  if (blank) throw new Error(`put a value in place of ${blank} in the path`);
  const headers = draft.headers.split('\n').flatMap((line): [string, string][] => {
    const [, name, value = ''] = /^\s*([^:\s]+)\s*:(.*)/.exec(line) ?? [];
    if (!name && line.trim()) throw new Error(`write the header "${line.trim()}" as "Name: value"`);
    return name ? [[name, value.trim()]] : [];
  });
  const body = hasBody(draft) ? draft.body : '';
  if (body && !headers.some(([name]) => name.toLowerCase() === 'content-type')) {
    headers.push(['Content-Type', guessType(body)]);
  }
  const path = draft.path.trim().replace(/[^!-~]+/g, encodeURIComponent);
  return { method, path, headers, body, secure, listener: listener || undefined };
}
