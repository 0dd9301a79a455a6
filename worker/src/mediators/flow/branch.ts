import { sequenceName } from '../../artifacts/sequence.ts';
import { element, mediators, optional, type Reader, type Site, type Values } from '../../compiler/index.ts';
import type { Block } from '../../runtime/index.ts';

/** One arm of a choice, such as `<then>` or `<default>`. */
export type Branch = () => Block;

export const branchFields = {
  sequence: optional(sequenceName, 'A named sequence to run in place of mediators.'),
  steps: mediators('What the branch runs.'),
};

export function branchOf({ sequence, steps }: Values<typeof branchFields>, site: Site): Branch {
  if (sequence && steps.length > 0) site.warn('unused-element', '"sequence" wins, so the mediators here never run');
  const block = site.block(steps);
  return sequence ?? (() => block);
}

export const branch: Reader<Branch> = element(branchFields, branchOf);
