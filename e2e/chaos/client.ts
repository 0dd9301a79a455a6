import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';

/** Longer than any run of crashes can delay an answer. */
const PATIENCE_MS = 150_000;
const PAUSE_MS = 100;

export type Outcome = 'right' | 'wrong' | 'lost' | 'hung' | 'answered twice';

interface Answer {
  readonly status: number;
  readonly location: string | null;
  readonly body: string;
}

/** A client that tries again only when it is told to with 503, or when its ingress dies under it. */
export class Client {
  retries = 0;
  /** The beginnings of the answers that were wrong. */
  readonly mistakes: string[] = [];

  constructor(private readonly anyIngress: () => string) {}

  async request(id: string, items: readonly unknown[], asJob: boolean): Promise<Outcome> {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const headers = {
      'Content-Type': 'application/json',
      'Idempotency-Key': id,
      ...(asJob && { Prefer: 'respond-async' }),
    };
    try {
      let answer = await this.ask('/split', { method: 'POST', headers, body: JSON.stringify(items), signal });
      const { location } = answer;
      while (location && answer.status === 202)
        answer = await sleep(PAUSE_MS).then(() => this.ask(location, { signal }));
      if (answer.status === 504) return 'hung';
      if (answer.status === 202 || answer.status === 404) return 'lost';
      if (answer.status !== 200 || !isDeepStrictEqual(JSON.parse(answer.body), items)) {
        this.mistakes.push(`${id}: ${answer.status} ${answer.body.slice(0, 200)}`);
        return 'wrong';
      }
      return location && (await this.ask(location, { signal })).body !== answer.body ? 'answered twice' : 'right';
    } catch (error) {
      if (signal.aborted) return 'hung';
      throw error;
    }
  }

  private async ask(path: string, init: RequestInit): Promise<Answer> {
    for (; ; this.retries++, await sleep(PAUSE_MS)) {
      init.signal?.throwIfAborted();
      const answer = await fetch(this.anyIngress() + path, init)
        .then(async (response) => ({
          status: response.status,
          location: response.headers.get('Location'),
          body: await response.text(),
        }))
        .catch(() => undefined);
      if (answer && answer.status !== 503) return answer;
    }
  }
}
