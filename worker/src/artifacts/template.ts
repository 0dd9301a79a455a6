import { findChild } from '@ganglion/shared/xml';
import {
  type Artifact,
  boolean,
  child,
  children,
  defineArtifact,
  element,
  Kind,
  named,
  optional,
  required,
  text,
} from '../compiler/index.ts';
import { endpointTemplate } from '../endpoints/index.ts';
import { type Argument, argument } from '../expressions/index.ts';
import type { Block } from '../runtime/index.ts';
import { inlineSequence, optionalSequenceName } from './sequence.ts';

interface Parameter {
  readonly name: string;
  readonly isMandatory: boolean;
  readonly fallback: Argument | undefined;
}

export interface Template {
  readonly parameters: readonly Parameter[];
  readonly body: Block;
}

export const TEMPLATES = new Kind<Template>('template');

const parameter = element(
  {
    name: required(text, 'Its name, read as `$func:NAME`.'),
    isMandatory: optional(boolean, 'A call that gives it no value faults with 500101.', false),
    defaultValue: optional(text, 'Its value when a call gives none.'),
    computed: named('default', optional(argument, 'Like `defaultValue`, but it may be an expression.')),
    optional: optional(boolean, 'Has no effect: a parameter is optional unless `isMandatory`.'),
  },
  ({ name, isMandatory, defaultValue, computed }): Parameter => ({
    name,
    isMandatory,
    fallback: defaultValue ? () => defaultValue : computed,
  }),
);

const sequenceTemplate = defineArtifact({
  element: 'template',
  summary:
    'A sequence with parameters, which `call-template` runs. One that holds an `<endpoint>` instead is what endpoints name as their `template`.',
  fields: {
    name: required(text, 'Its name.'),
    onError: optional(optionalSequenceName, 'The sequence that handles its faults.'),
    parameter: children(parameter, 'A value that callers pass.'),
    sequence: child(inlineSequence, 'What it runs.'),
  },
  build({ name, onError, parameter: parameters, sequence }, site) {
    const body = onError ? site.block([site.step(() => () => sequence)], { onError }) : sequence;
    site.define(TEMPLATES, name, { parameters, body });
  },
});

export const template: Artifact = {
  ...sequenceTemplate,
  read: (site) => (findChild(site.element, 'endpoint') ? endpointTemplate : sequenceTemplate).read(site),
};
