import { copyMessage, type Message } from '@ganglion/shared/message';
import type { Item } from '@ganglion/shared/state';
import { boolean, optional, type Site, text } from '../../compiler/index.ts';
import { nextSplitKey, SPLITTERS, type Splitter, split } from '../../runtime/fanout.ts';
import { type Action, STOP, type Task } from '../../runtime/index.ts';

/** The attributes that `clone` and `iterate` share. */
export const splitFields = {
  id: optional(text, 'The name by which an `aggregate` joins these branches.'),
  continueParent: optional(boolean, 'Whether the message itself goes on, without waiting for its branches.', false),
  sequential: optional(
    boolean,
    "Starts each branch when the one before has ended or sent. It does not wait for that one's reply.",
    false,
  ),
};

export interface Splitting {
  readonly id?: string | undefined;
  readonly continueParent: boolean;
  readonly sequential: boolean;
  /** A sequential branch's fault is the parent's in some dialects. */
  readonly abortOnFault?: boolean;
  /** Gives an item for each branch. It may take out of `parent`, a copy of `message`, what branches do not need. */
  divide(parent: Message, task: Task): readonly Item[];
  readonly branch: Splitter['branch'];
}

/** The action of a mediator that splits. */
export function splitAction(
  site: Site,
  { id, continueParent, sequential, abortOnFault = false, divide, branch }: Splitting,
): Action {
  const splitter: Splitter = { address: site.address, id, branch };
  site.define(SPLITTERS, site.address, splitter);
  return async (message, task) => {
    const key = nextSplitKey(message, splitter);
    const parent = copyMessage(message);
    const items = divide(parent, task);
    // The client hears from the parent, so nobody would hear of a failure in its branches.
    if (continueParent) parent.unattended = true;
    else task.promise(parent);
    await split(task, splitter, parent, items, key, { sequential, abortOnFault });
    return continueParent ? undefined : STOP;
  };
}
