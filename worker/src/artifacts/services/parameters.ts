import type { Site } from '../../compiler/index.ts';
import {
  element,
  optional,
  otherChildren,
  type Reader,
  required,
  text,
  textContent,
  type ValueType,
} from '../../compiler/index.ts';
import { injected } from '../../resources/index.ts';

export interface Parameter {
  readonly name: string;
  readonly value: string;
  readonly site: Site;
}

/** A setting of a proxy or an inbound endpoint. */
export const parameter: Reader<Parameter> = element(
  {
    name: required(text, 'Which setting it is.'),
    locked: optional(text, 'Has no effect.'),
    value: textContent(text, 'Its value, or `$SYSTEM:NAME`.'),
    xml: otherChildren('Its value, where that is XML.'),
  },
  ({ name, value }, site) => ({ name, value, site }),
);

/** The last parameter of that name, read as `type`. A mistake in it is reported at its own line. */
export function parameterValue<T>(parameters: readonly Parameter[], name: string, type: ValueType<T>): T | undefined {
  const found = parameters.findLast((each) => each.name === name);
  if (!found?.value) return undefined;
  const { site, value } = found;
  return site.attempt(() => type.parse(injected.parse(value, site), site))?.value;
}

/** Words separated by commas or spaces. */
export const words: ValueType<string[]> = {
  name: 'names, separated by commas or spaces',
  parse: (value) => value.split(/[\s,]+/).filter(Boolean),
};
