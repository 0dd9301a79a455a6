import { ConfigError, child, element, optionalChild, type Reader, valueElement } from '../../compiler/index.ts';
import { basicCredentials, credential } from './credential.ts';
import type { Layer } from './layer.ts';
import { oauth } from './oauth.ts';

const basicAuth: Reader<Layer> = element(
  {
    username: child(valueElement(credential), "The user's name."),
    password: child(valueElement(credential), "The user's password."),
  },
  ({ username, password }): Layer =>
    (request, next) => {
      request.headers.set('Authorization', basicCredentials(`${username(request)}:${password(request)}`));
      return next(request);
    },
);

/** Editors write an empty `<authentication/>` for none. */
export const authentication: Reader<Layer | undefined> = element(
  {
    basicAuth: optionalChild(basicAuth, 'HTTP basic authentication.'),
    oauth: optionalChild(oauth, 'An OAuth 2 bearer token.'),
  },
  (methods) => {
    if (methods.basicAuth && methods.oauth)
      throw new ConfigError('conflicting-elements', 'keep either <basicAuth> or <oauth>');
    return methods.basicAuth ?? methods.oauth;
  },
);
