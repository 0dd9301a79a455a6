import { element, mediators, type Reader, type Site, type Values } from '../../compiler/index.ts';
import type { Block } from '../../runtime/index.ts';

export const branchFields = { steps: mediators('What the branch runs.') };

export function branchBlock({ steps }: Values<typeof branchFields>, site: Site): Block {
  return site.block(steps);
}

/** One arm of a choice, such as `<then>` or `<default>`. */
export const branch: Reader<Block> = element(branchFields, branchBlock);
