import type { Message } from '@ganglion/shared/message';
import type { Group, Item } from '@ganglion/shared/state';
import { createElement } from '@ganglion/shared/xml';
import type { Site } from '../../compiler/index.ts';
import { arrive, JOINERS, leaveSplit } from '../../runtime/fanout.ts';
import { type Block, handleFault, type Outcome, proceed, STOP, type Task } from '../../runtime/index.ts';
import { jsonItem, jsonOf, nodesOf, xmlItem } from './items.ts';

export interface Contribution {
  readonly part: Item;
  /** The result is built on the lowest branch's message, and not on the message that was split. */
  readonly keepsMessage?: boolean;
  readonly expected: number;
  readonly timeoutMs?: number;
}

/** A mediator that joins its own branches, after which the flow goes on once. */
export interface Gathering {
  /** What a branch that ran to its end adds, or nothing if it is left out. */
  contribute(message: Message, total: number): Contribution | undefined;
  merge(message: Message, parts: readonly Item[]): void;
}

/** Gives a function that turns what a branch runs into a block that ends at the join. */
export function gatherer(site: Site, { contribute, merge }: Gathering): (branch: () => Block, name: string) => Block {
  async function complete(group: Group, task: Task): Promise<void> {
    const message = group.base;
    leaveSplit(message, group, 'joined');
    // A branch's message stands at the end of its branch, which it leaves to go on after the mediator.
    if (message.position.at(-1)?.block.startsWith(`${site.address}:`)) message.position.pop();
    try {
      merge(
        message,
        group.parts.map(({ part }) => part),
      );
    } catch (error) {
      return handleFault(message, task, error);
    }
    return proceed(message, task);
  }
  site.define(JOINERS, site.address, { complete });

  const arriving = site.step(() => async (message, task): Promise<Outcome> => {
    const ancestry = message.lineage.findLast(({ id }) => id === site.address);
    const contribution = ancestry && contribute(message, ancestry.total);
    if (!ancestry || !contribution) return STOP;
    const { part, keepsMessage, expected, timeoutMs = 0 } = contribution;
    const arrival = { part, expected, timeoutMs, message: keepsMessage ? message : undefined, regroup: false };
    const group = await arrive(task, site.address, message, ancestry, arrival);
    if (group) await complete(group, task);
    return STOP;
  });
  return (branch, name) => site.block([site.step(() => branch), arriving], { name });
}

/** The parts as one value: a JSON array, or the children of an element of that name. */
export function collected(parts: readonly Item[], enclosingElement: string | undefined): Item {
  if (enclosingElement === undefined) return jsonItem(parts.map(jsonOf));
  return xmlItem([createElement(enclosingElement, '', '', parts.flatMap(nodesOf))]);
}
