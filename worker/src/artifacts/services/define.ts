import { emptyReply, type Message } from '@ganglion/shared/message';
import { ConfigError, named, optional, optionalChild, type Site, type Values } from '../../compiler/index.ts';
import { type Action, type Block, SERVICES, type Service, STOP } from '../../runtime/index.ts';
import { inlineSequence, optionalSequenceName, preMediation, sequenceName } from '../sequence.ts';
import { describeRequest } from './arrival.ts';

/** The three sequences of a proxy's target or an API's resource, each inline or by name. */
export const sequenceFields = {
  inKey: named('inSequence', optional(sequenceName, 'The sequence that requests run.')),
  outKey: named('outSequence', optional(sequenceName, 'The sequence that replies run.')),
  faultKey: named('faultSequence', optional(optionalSequenceName, 'The sequence that faults run.')),
  inSequence: optionalChild(inlineSequence, 'Runs on requests.'),
  outSequence: optionalChild(inlineSequence, 'Runs on the replies to `send`. Without it they go to the client.'),
  faultSequence: optionalChild(inlineSequence, 'Runs on faults.'),
};

export interface Sequences {
  readonly request: (() => Block) | undefined;
  readonly reply: (() => Block) | undefined;
  readonly fault: () => Block | undefined;
}

export function sequencesOf(values: Values<typeof sequenceFields>, site: Site): Sequences {
  const choose = <T>(name: string, byKey: T, inline: Block | undefined): T | (() => Block) => {
    if (byKey && inline?.steps.length)
      site.warn('unused-element', `the "${name}" attribute wins, so <${name}> never runs`);
    return byKey ?? (inline ? () => inline : byKey);
  };
  return {
    request: choose('inSequence', values.inKey, values.inSequence),
    reply: choose('outSequence', values.outKey, values.outSequence),
    fault: choose('faultSequence', values.faultKey, values.faultSequence) ?? (() => undefined),
  };
}

export interface ServiceDefinition extends Omit<Service, 'requests' | 'replies'> {
  /** Tells apart several services of one element. */
  readonly name?: string;
  /** Decides whether to take a request, and tells the flow about it. Then `pre-mediate` runs. */
  readonly receive?: Action;
  /** Run in turn on a request. */
  readonly onRequest: readonly (Action | undefined)[];
  /** Run in turn on a reply. With none, it goes to the client. */
  readonly onReply?: readonly (Action | undefined)[];
}

export const sendBack: Action = (message, task) => {
  task.respond(message);
  return STOP;
};

export function answerEmpty(status: number): Action {
  return (message, task) => {
    task.reply(emptyReply(status), message);
    return STOP;
  };
}

/** Defines a service at the site, and gives its address. */
export function defineService(site: Site, definition: ServiceDefinition): string {
  const { name, receive, onRequest, onReply = [], ...described } = definition;
  const address = name ? `${site.address}:${name}` : site.address;
  const preMediate = site.prepare(() => preMediation(site.compiler.catalog));
  const blockOf = (path: string, actions: readonly (Action | undefined)[]): Block =>
    site.block(
      actions.flatMap((action) => (action ? site.step(() => action) : [])),
      { name: name ? `${name}:${path}` : path },
    );
  const arrive: Action = (message, task) => {
    describeRequest(message, site.content);
    return receive?.(message, task);
  };
  const mediatesReplies = onReply.some(Boolean);
  const replies = blockOf('replies', [() => preMediate.value, ...(mediatesReplies ? onReply : [sendBack])]);
  const service: Service = {
    ...described,
    requests: blockOf('requests', [arrive, () => preMediate.value, ...onRequest]),
    replies: () => (mediatesReplies || preMediate.value ? replies : undefined),
  };
  if (!site.compiler.catalog.add(SERVICES, address, service)) {
    throw new ConfigError('duplicate-name', 'another one has the same name; rename or remove one');
  }
  site.compiler.routes.labels.set(address, service.label);
  return address;
}

/** Fault handlers for a message, from those that exist. Outermost first. */
export function handlerAddresses(...handlers: (Block | undefined)[]): Message['faultHandlers'] {
  return handlers.flatMap((handler, index) => (handler && handlers.indexOf(handler) === index ? handler.address : []));
}
