import {
  ConfigError,
  element,
  oneOf,
  optional,
  optionalChild,
  otherAttributes,
  otherChildren,
  type Reader,
  text,
  type Values,
  type ValueType,
} from '../../compiler/index.ts';
import { enableSec } from '../../ws-security/index.ts';
import { errorCodes, suspensionFields } from '../health/suspension.ts';
import { addressing, enableAddressing } from '../layers/addressing.ts';
import { authentication } from '../layers/authentication.ts';
import type { Layer } from '../layers/layer.ts';
import { enableRM } from '../layers/reliable.ts';
import { timeout } from './timeout.ts';

/** Editors write an empty attribute for one that is not set. */
export function unlessBlank<T>(type: ValueType<T>): ValueType<T | undefined> {
  return { name: type.name, parse: (value, site) => (value.trim() === '' ? undefined : type.parse(value, site)) };
}

/** An element that is known, and refused with the reason. */
export function unsupported(code: string, reason: string): Reader<never> {
  return element({ attributes: otherAttributes(''), children: otherChildren('') }, () => {
    throw new ConfigError(code, reason);
  });
}

/** What every endpoint with one address takes. */
export const leafFields = {
  format: optional(
    unlessBlank(oneOf('soap11', 'soap12', 'pox', 'get', 'rest')),
    'What the request is converted to. Without it, it goes as it is.',
  ),
  optimize: optional(unlessBlank(oneOf('mtom', 'swa')), 'How attachments are sent.'),
  encoding: optional(unlessBlank(text), "The request's character set."),
  timeout: optionalChild(timeout, 'How long to wait for a reply, and what happens then.'),
  ...suspensionFields,
  retryConfig: optionalChild(
    element({
      disabledErrorCodes: optionalChild(errorCodes, 'Failures after which it does not.'),
      enabledErrorCodes: optionalChild(errorCodes, 'The only failures after which it does.'),
    }),
    'Whether the group that holds this endpoint tries again after its failure.',
  ),
  enableAddressing: optionalChild(enableAddressing, 'Adds WS-Addressing headers to SOAP requests.'),
  authentication: optionalChild(authentication, 'The credentials that the backend is given.'),
  enableSec: optionalChild(enableSec, 'Protects requests, and checks replies, as a WS-SecurityPolicy says.'),
  enableRM: optionalChild(enableRM, 'Sends with WS-ReliableMessaging, which includes WS-Addressing.'),
};

export type LeafOptions = Partial<Values<typeof leafFields>>;

/** Outermost first. Security is no layer: it wraps the transport, and so covers what they all add. */
export function layersOf({ authentication, enableRM, enableAddressing, format }: LeafOptions): Layer[] {
  const outermost = enableRM?.(format, enableAddressing) ?? (enableAddressing && addressing(format, enableAddressing));
  return [outermost, authentication].filter((layer) => layer !== undefined);
}
