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
import { errorCodes, suspensionFields } from '../health/suspension.ts';
import type { Layer } from '../layers/layer.ts';
import { timeout } from './timeout.ts';

/** Editors write an empty attribute for one that is not set. */
export function unlessBlank<T>(type: ValueType<T>): ValueType<T | undefined> {
  return { name: type.name, parse: (value, site) => (value.trim() === '' ? undefined : type.parse(value, site)) };
}

function unsupported(code: string, standard: string): Reader<Layer> {
  return element({ attributes: otherAttributes(''), children: otherChildren('') }, () => {
    throw new ConfigError(code, `${standard} towards backends is not supported`);
  });
}

export const enableSec = unsupported('unsupported-security', 'WS-Security');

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
  enableSec: optionalChild(enableSec, 'Not supported.'),
  enableRM: optionalChild(unsupported('unsupported-reliable-messaging', 'WS-ReliableMessaging'), 'Not supported.'),
};

export type LeafOptions = Partial<Values<typeof leafFields>>;

/** Outermost first. */
export function layersOf({ enableRM, enableSec }: LeafOptions): Layer[] {
  return [enableRM, enableSec].filter((layer) => layer !== undefined);
}
