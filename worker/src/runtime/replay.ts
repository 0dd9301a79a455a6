import type { Limits } from '@ganglion/shared/config';
import { type Message, OperationScope, unattendedFlow } from '@ganglion/shared/message';
import type { OpenedDeadLetter, State } from '@ganglion/shared/state';
import type { Program } from './program.ts';
import { SERVICES } from './service.ts';

/** Whether the message's place is still there: every block that it is in, and at its step the same kind of element. */
function fits({ blocks, catalog }: Program, { position, service }: Message, step: string): boolean {
  const innermost = position.at(-1);
  if (!innermost) return catalog.find(SERVICES, service) !== undefined;
  const element = blocks.get(innermost.block)?.steps[innermost.next]?.element;
  return position.every(({ block }) => blocks.has(block)) && step.endsWith(`<${element}>`);
}

/**
 * Runs a dead letter again from its step, as a new flow with no client, and deletes it. It runs on `current`
 * where that still has the step, since a fix is usually why it is replayed, and otherwise on its own configuration.
 * @returns The new flow's id.
 */
export async function replay(
  state: State,
  letter: OpenedDeadLetter,
  current: Program | undefined,
  limits: Limits,
): Promise<string> {
  const { message } = letter;
  if (!message) throw new Error('a later release stored it; replay it from there');
  const configuration = current && fits(current, message, letter.step) ? current.id : message.flow.configuration;
  if (!(await state.configurations.fetch(configuration))) {
    throw new Error('its step is not in the current configuration, and its own configuration has expired');
  }
  const flow = unattendedFlow(configuration, limits.flowMs);
  const operation = new OperationScope(message.operation.values);
  await state.broker.submit({
    ...message,
    flow,
    operation,
    lineage: [],
    unattended: true,
    pinned: false,
    failure: undefined,
  });
  await state.deadLetters.delete(letter.id);
  return flow.id;
}
