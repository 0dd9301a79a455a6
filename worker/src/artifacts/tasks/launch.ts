import { hash } from 'node:crypto';
import { type Flow, type Message, unattendedFlow } from '@ganglion/shared/message';
import { type Block, type Program, restartAt } from '../../runtime/index.ts';
import { SEQUENCES } from '../sequence.ts';

/** Makes a flow's first message, placed where it is to begin. */
export type Start = (flow: Flow, program: Program) => Message;

/** A flow that no client waits for. Its id follows from `cause`, so that a repeat's calls and stores are the same. */
export function flowFor(cause: string, { id, limits }: Program): Flow {
  const uuid = hash('sha1', cause, 'hex').replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
  return { ...unattendedFlow(id, limits.flowMs), id: uuid };
}

/** Places a message at the start of a sequence, with `fault` behind it. */
export function aimAt(message: Message, sequence: Block, { catalog }: Program): Message {
  message.faultHandlers = [catalog.get(SEQUENCES, 'fault').address];
  restartAt(message, sequence);
  return message;
}
