import type { Message } from '@ganglion/shared/message';
import { sequenceName } from '../../artifacts/sequence.ts';
import {
  ConfigError,
  compileStep,
  element,
  named,
  optional,
  optionalChild,
  type Reader,
  text,
} from '../../compiler/index.ts';
import { endpointName, inlineEndpoint, sendTo } from '../../endpoints/index.ts';
import type { Block } from '../../runtime/index.ts';
import { sequence as sequenceMediator } from '../flow/sequence.ts';

/** Addresses a message to a `<target>`, and gives the block that it is to run. */
export type Target = (message: Message) => Block;

/** A `<sequence>` that holds mediators or names another by `key`. */
export const branchSequence: Reader<Block> = {
  fields: sequenceMediator.fields,
  read: (site) => site.block([compileStep(site)], { name: 'branch' }),
};

export const target: Reader<Target> = element(
  {
    to: optional(text, 'Sets the `To` address.'),
    soapAction: optional(text, 'Sets the SOAP action.'),
    sequenceKey: named('sequence', optional(sequenceName, 'The sequence to run.')),
    endpointKey: named('endpoint', optional(endpointName, 'The endpoint to send to, when there is no sequence.')),
    sequence: optionalChild(branchSequence, 'The mediators to run.'),
    endpoint: optionalChild(inlineEndpoint, 'The endpoint to send to, when there is no sequence.'),
  },
  ({ to, soapAction, sequenceKey, endpointKey, sequence, endpoint }, site) => {
    const destination = endpoint ?? endpointKey;
    if (destination && (sequence || sequenceKey))
      site.warn('unused-element', 'it has a sequence, so its endpoint is never used');
    const action = sequenceKey ?? (destination && sendTo(destination));
    const block = sequence ?? (action && site.block([site.step(() => action)]));
    if (!block) throw new ConfigError('required-element', 'give it a sequence or an endpoint');
    return (message) => {
      if (to !== undefined) message.addressing = { ...message.addressing, to, toIsClients: false };
      if (soapAction !== undefined) message.addressing.action = soapAction;
      return block;
    };
  },
);
