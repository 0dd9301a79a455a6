import { hash } from 'node:crypto';
import { HeaderList } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import type { Facility, Host } from '../../runtime/index.ts';
import { HTTP_CLIENT, parseAddress } from '../../transports/index.ts';
import { EndpointFault, ERROR_CODES } from '../fault.ts';

/** For a token that comes without `expires_in`. */
const DEFAULT_LIFETIME_MS = 50 * 60_000;
/** A token is renewed before its end, so that it does not expire on the way. */
const USABLE_SHARE = 0.9;
const MAX_TOKENS = 10_000;

export interface TokenRequest {
  readonly url: string;
  readonly form: string;
  /** Names and values in turn. */
  readonly headers: readonly string[];
  readonly timeoutMs: number;
}

interface Token {
  readonly value: string;
  readonly renewAt: number;
}

/** A process's OAuth tokens. They are secrets, so they stay out of Redis and each worker gets its own. */
export const TOKENS: Facility<Tokens> = { open: (host) => new Tokens(host) };

class Tokens {
  private readonly held = new Map<string, Token>();
  private readonly pending = new Map<string, Promise<string>>();

  constructor(private readonly host: Host) {}

  /** A token other than `refused`. Callers that need one at the same time share one request. */
  async get(request: TokenRequest, refused?: string): Promise<string> {
    const key = hash('sha256', JSON.stringify(request));
    const token = this.held.get(key);
    if (token && token.value !== refused && Date.now() < token.renewAt) return token.value;
    const renewal = this.pending.get(key) ?? this.renew(key, request).finally(() => this.pending.delete(key));
    this.pending.set(key, renewal);
    return renewal;
  }

  private async renew(key: string, request: TokenRequest): Promise<string> {
    this.held.delete(key);
    const token = await this.fetch(request).catch((error: unknown) => {
      throw new EndpointFault('Could not generate access token for oauth configured http endpoint', {
        code: ERROR_CODES.authentication,
        status: 502,
        detail: describeError(error),
        explanation: 'no OAuth token could be had for the backend',
        retryable: true,
      });
    });
    const [oldest] = this.held.keys();
    if (oldest && this.held.size >= MAX_TOKENS) this.held.delete(oldest);
    this.held.set(key, token);
    return token.value;
  }

  private async fetch({ url, form, headers, timeoutMs }: TokenRequest): Promise<Token> {
    const address = parseAddress(url);
    if (!address) throw new Error('tokenUrl is not an absolute URL');
    const { status, body } = await this.host.use(HTTP_CLIENT).request({
      endpoint: undefined,
      address,
      method: 'POST',
      headers: new HeaderList([
        'Content-Type',
        'application/x-www-form-urlencoded',
        'Accept',
        'application/json',
        ...headers,
      ]),
      body: Buffer.from(form),
      timeoutMs,
    });
    const { access_token: value, expires_in: seconds, error } = fieldsOf(body);
    if (status !== 200 || typeof value !== 'string') {
      throw new Error(
        `${address.origin} answered ${status} with ${typeof error === 'string' ? error : 'no access_token'}`,
      );
    }
    return { value, renewAt: Date.now() + (Number(seconds) * 1000 || DEFAULT_LIFETIME_MS) * USABLE_SHARE };
  }
}

/** Nothing, if the body is no JSON object. A parser's error would quote the body, which may hold a token. */
function fieldsOf(body: Buffer): Readonly<Record<string, unknown>> {
  try {
    return { ...JSON.parse(body.toString()) };
  } catch {
    return {};
  }
}
