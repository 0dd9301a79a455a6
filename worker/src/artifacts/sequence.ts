import {
  type Catalog,
  defineArtifact,
  element,
  Kind,
  mediators,
  optional,
  type Reader,
  required,
  text,
  type ValueType,
} from '../compiler/index.ts';
import { type Block, Fault } from '../runtime/index.ts';

export const SEQUENCES = new Kind<Block>('sequence');

/** The sequence that runs first on every request and every reply, if the configuration has it. */
export function preMediation(catalog: Catalog): Block | undefined {
  return catalog.all(SEQUENCES).get('pre-mediate');
}

/** A sequence's name where a missing one is simply not run. */
export const optionalSequenceName: ValueType<() => Block | undefined> = {
  name: 'sequence name',
  parse: (name, site) => site.refer(SEQUENCES, name),
};

export function sequenceNotFound(name: string): never {
  throw new Fault(`Sequence named ${name} cannot be found`);
}

/** A sequence's name. Asking for a missing one faults, as upstream looks it up only when a message arrives. */
export const sequenceName: ValueType<() => Block> = {
  name: 'sequence name',
  parse(name, site) {
    const find = site.refer(SEQUENCES, name);
    return () => find() ?? sequenceNotFound(name);
  },
};

const body = {
  onError: optional(optionalSequenceName, 'The sequence that handles its faults.'),
  steps: mediators('What it runs.'),
};

/** An element that holds mediators, such as `<inSequence>` or a target's `<sequence>`. */
export const inlineSequence: Reader<Block> = element(
  { name: optional(text, 'Has no effect on an inline sequence.'), ...body },
  ({ onError, steps }, site) => site.block(steps, { onError }),
);

export const sequence = defineArtifact({
  element: 'sequence',
  summary: 'A named list of mediators.',
  fields: { name: required(text, 'Its name.'), ...body },
  build: ({ name, onError, steps }, site) => site.define(SEQUENCES, name, site.block(steps, { onError })),
});
