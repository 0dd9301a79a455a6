import { words } from '../../../artifacts/services/parameters.ts';
import {
  boolean,
  element,
  oneOf,
  optional,
  optionalChild,
  type ValueType,
  valueElement,
} from '../../../compiler/index.ts';
import { regex } from '../../../expressions/index.ts';
import { hashGenerator } from './request-hash.ts';

/** Editors write every setting, and leave those empty that were not chosen. */
function unlessEmpty<T>(type: ValueType<T>): ValueType<T | undefined> {
  return { name: type.name, parse: (value, site) => (value ? type.parse(value, site) : undefined) };
}

const list = valueElement(unlessEmpty(words));
const flag = valueElement(unlessEmpty(boolean));

export const protocolFields = {
  type: optional(oneOf('HTTP'), 'The only protocol.'),
  methods: optionalChild(list, 'The methods whose responses are kept. All by default, as with `*`.'),
  headersToExcludeInHash: optionalChild(list, 'Headers that do not tell requests apart, or `*` for all.'),
  headersToIncludeInHash: optionalChild(list, 'The only headers that tell requests apart.'),
  responseCodes: optionalChild(valueElement(unlessEmpty(regex)), 'The statuses that are kept. All by default.'),
  enableCacheControl: optionalChild(flag, "Heeds a response's `no-store`, `no-cache` and `max-age`."),
  includeAgeHeader: optionalChild(flag, 'Gives a hit an `Age` header.'),
  hashGenerator: optionalChild(valueElement(hashGenerator), 'What tells requests apart.'),
};

export const protocol = element(protocolFields);
