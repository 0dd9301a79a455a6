import type { Site } from '../../compiler/index.ts';
import {
  didYouMean,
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

export const parameterFields = {
  name: required(text, 'Which setting it is.'),
  locked: optional(text, 'Has no effect.'),
  value: textContent(text, 'Its value, or `$SYSTEM:NAME`.'),
  xml: otherChildren('Its value, where that is XML.'),
};

/** A setting of an artifact. */
export const parameter: Reader<Parameter> = element(parameterFields, ({ name, value }, site) => ({
  name,
  value,
  site,
}));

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

/** Upstream ignores a setting that it does not know, so a slip in a name is a warning. */
export function warnOfUnknown(parameters: readonly Parameter[], known: readonly string[]): void {
  for (const { name, site } of parameters) {
    if (!known.includes(name)) site.warn('no-effect', `"${name}" has no effect${didYouMean(name, known)}`);
  }
}
