import type { Message } from '@ganglion/shared/message';
import {
  ConfigError,
  child,
  children,
  element,
  integer,
  oneOf,
  optionalChild,
  type Reader,
  required,
  text,
  textContent,
  type Values,
  valueElement,
} from '../../compiler/index.ts';
import { statusOf } from '../exchange.ts';
import { basicCredentials, type Credential, credential } from './credential.ts';
import type { Layer } from './layer.ts';
import { TOKENS, type TokenRequest } from './tokens.ts';

const DEFAULT_TIMEOUT_MS = 60_000;

type Pair = readonly [name: string, value: Credential];

const value = valueElement(credential);
const milliseconds = valueElement(integer);
const pair: Reader<Pair> = element(
  { name: required(text, 'Its name.'), value: textContent(credential, 'Its value.') },
  (values) => [values.name, values.value],
);

const clientFields = {
  clientId: child(value, "The client's id."),
  clientSecret: child(value, "The client's secret."),
  tokenUrl: child(value, 'Where tokens are issued.'),
  authMode: optionalChild(
    valueElement(oneOf('header', 'payload', '')),
    "Where the client's id and secret go: `header`, the default, or `payload`.",
  ),
  requestParameters: optionalChild(
    element({ parameter: children(pair, 'One field.') }),
    'Further fields, such as `scope`.',
  ),
  customHeaders: optionalChild(element({ header: children(pair, 'One header.') }), 'Further headers.'),
  connectionTimeout: optionalChild(
    milliseconds,
    'Milliseconds. The three timeouts add up to one, for the whole request.',
  ),
  connectionRequestTimeout: optionalChild(milliseconds, 'Milliseconds.'),
  socketTimeout: optionalChild(milliseconds, 'Milliseconds. 60000 by default.'),
};

type Grant = (message: Message) => TokenRequest;

function grant(
  type: string,
  client: Values<typeof clientFields>,
  own: Readonly<Record<string, Credential>> = {},
): Grant {
  const { clientId, clientSecret, tokenUrl, authMode, requestParameters, customHeaders } = client;
  const { connectionTimeout = 0, connectionRequestTimeout = 0, socketTimeout = 0 } = client;
  const timeoutMs =
    Math.max(connectionTimeout, 0) +
    Math.max(connectionRequestTimeout, 0) +
    (socketTimeout > 0 ? socketTimeout : DEFAULT_TIMEOUT_MS);
  const inPayload = authMode === 'payload';
  const fields: Pair[] = [
    ...Object.entries({
      grant_type: () => type,
      ...own,
      ...(inPayload && { client_id: clientId, client_secret: clientSecret }),
    }),
    ...(requestParameters?.parameter ?? []),
  ];
  const headers: Pair[] = [...(customHeaders?.header ?? [])];
  if (!inPayload)
    headers.push(['Authorization', (message) => basicCredentials(`${clientId(message)}:${clientSecret(message)}`)]);
  return (message) => ({
    url: tokenUrl(message),
    form: new URLSearchParams(fields.map(([name, read]): [string, string] => [name, read(message)])).toString(),
    headers: headers.flatMap(([name, read]) => [name, read(message)]),
    timeoutMs,
  });
}

/** A token that the backend refuses may have been revoked, so the call is made once more with a new one. */
function bearer(tokenRequestOf: Grant): Layer {
  return async (request, next, { host }) => {
    const tokens = host.use(TOKENS);
    const asked = tokenRequestOf(request);
    const sendWith = (token: string): Promise<Message> => {
      request.headers.set('Authorization', `Bearer ${token}`);
      return next(request);
    };
    const token = await tokens.get(asked);
    const reply = await sendWith(token);
    return statusOf(reply) === 401 ? sendWith(await tokens.get(asked, token)) : reply;
  };
}

export const oauth: Reader<Layer> = element(
  {
    clientCredentials: optionalChild(
      element(clientFields, (client) => grant('client_credentials', client)),
      "Gets tokens with the client's own credentials.",
    ),
    authorizationCode: optionalChild(
      element({ ...clientFields, refreshToken: child(value, 'The refresh token.') }, (client) =>
        grant('refresh_token', client, { refresh_token: client.refreshToken }),
      ),
      'Gets tokens with a refresh token.',
    ),
    passwordCredentials: optionalChild(
      element(
        { ...clientFields, username: child(value, "The user's name."), password: child(value, "The user's password.") },
        (client) => grant('password', client, { username: client.username, password: client.password }),
      ),
      "Gets tokens with a user's name and password.",
    ),
  },
  (grants) => {
    const [only, second] = Object.values(grants).filter((each) => each !== undefined);
    if (only && !second) return bearer(only);
    throw new ConfigError('required-element', `give exactly one of <${Object.keys(grants).join('>, <')}>`);
  },
);
