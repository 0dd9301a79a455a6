import type { Message, Scope } from '@ganglion/shared/message';
import type { Program } from './program.ts';
import type { Block, Step } from './step.ts';

/** Makes the block's first step the message's next. Returning the block from an action does the same. */
export function enter(message: Message, block: Block, parameters?: Scope): void {
  const handler = block.onError?.();
  if (handler) message.faultHandlers.push(handler.address);
  message.position.push({ block: block.address, next: 0, guarded: handler !== undefined, parameters });
}

export function leave(message: Message): void {
  if (message.position.pop()?.guarded) message.faultHandlers.pop();
}

/** Forgets where the message was: when the block ends, so does the message. */
export function restartAt(message: Message, block: Block): void {
  message.position = [];
  enter(message, block);
}

/** The step that the message is in, or has just left. */
export function stepAt({ position }: Message, { blocks }: Program): Step | undefined {
  const frame = position.at(-1);
  return frame && blocks.get(frame.block)?.steps[frame.next - 1];
}
