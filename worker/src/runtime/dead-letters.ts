import { copyMessage, type Message } from '@ganglion/shared/message';
import { digest } from './digest.ts';
import { stepAt } from './position.ts';
import { describeStep } from './step.ts';
import type { Task } from './task.ts';

/** Keeps a message as a dead letter, positioned so that a replay begins with the step that it stopped in, or before. */
export function bury(
  message: Message,
  { flow, host, program }: Task,
  cause: string,
  stopped: 'in a step' | 'between steps' = 'in a step',
): Promise<void> {
  const kept = copyMessage(message);
  const frame = kept.position.at(-1);
  if (frame && stopped === 'in a step' && stepAt(message, program)) frame.next--;
  const step = frame && program.blocks.get(frame.block)?.steps[frame.next];
  const id = digest(`${flow.id}${message.path}${step?.address}`);
  const where = step ? describeStep(step) : message.service;
  return host.state.deadLetters.add({ id, time: Date.now(), requestId: flow.id, cause, step: where }, kept);
}
