import { useEffect, useState } from 'preact/hooks';

const POLL_MS = 1000;
const TOKEN_KEY = 'ganglion-admin-token';

/** A refusal by the admin API, or with the status 0 no answer at all. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** It is kept for this tab alone. */
export function keepToken(token: string): void {
  sessionStorage.setItem(TOKEN_KEY, token);
}

export function apiPath(...parts: string[]): string {
  return parts.map(encodeURIComponent).join('/');
}

/** The address is relative, so that the console also works below a path of a reverse proxy. */
export async function api<T>(path: string, method = 'GET', content?: object): Promise<T> {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const response = await fetch(`api/${path}`, {
    method,
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    body: content && JSON.stringify(content),
    cache: 'no-store',
  }).catch(() => {
    throw new ApiError(0, 'the server does not answer');
  });
  const answer = await response.json().catch(() => undefined);
  if (!response.ok) throw new ApiError(response.status, answer?.error ?? `the server answered ${response.status}`);
  return answer;
}

export interface Polled<T> {
  /** The last that was had, even if asking has since failed. */
  readonly data?: T;
  readonly error?: ApiError;
  refresh(): void;
}

/** Asks again and again while the page is in view, never twice at once. */
export function usePolled<T>(path: string, everyMs = POLL_MS): Polled<T> {
  const [latest, setLatest] = useState<{ path?: string; data?: T; error?: ApiError }>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    let timer: number | undefined;
    let wanted = true;
    const ask = async (): Promise<void> => {
      const outcome = await api<T>(path).then(
        (data) => ({ data, error: undefined }),
        (error: ApiError) => ({ error }),
      );
      if (!wanted) return;
      setLatest((before) => ({ ...(before.path === path && before), path, ...outcome }));
      later();
    };
    const later = (): void => {
      timer = setTimeout(() => (document.hidden ? later() : ask()), everyMs);
    };
    void ask();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [path, everyMs, round]);
  return { ...(latest.path === path && latest), refresh: () => setRound((last) => last + 1) };
}

export interface Action {
  readonly busy: boolean;
  readonly error: ApiError | undefined;
  run(work: () => Promise<unknown>): void;
}

/** Something that the operator sets off, one at a time. */
export function useAction(): Action {
  const [state, setState] = useState<{ busy: boolean; error?: ApiError }>({ busy: false });
  const run: Action['run'] = (work) => {
    if (state.busy) return;
    setState({ busy: true });
    work().then(
      () => setState({ busy: false }),
      (error: ApiError) => setState({ busy: false, error }),
    );
  };
  return { busy: state.busy, error: state.error, run };
}
