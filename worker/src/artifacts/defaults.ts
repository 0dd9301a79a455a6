import { MAIN_SERVICE } from '@ganglion/shared/routing';
import { createElement } from '@ganglion/shared/xml';
import type { Compiler } from '../compiler/compiler.ts';
import { Site } from '../compiler/index.ts';
import { type Action, type Block, bury, STOP } from '../runtime/index.ts';
import { SEQUENCES } from './sequence.ts';
import { answerEmpty, defineService, handlerAddresses, sendBack } from './services/define.ts';

const BUILT_IN = 'built-in';

/** The configuration's own `fault` sequence. The built-in one handles nothing, so it is no service's handler. */
export function globalFault(site: Site): () => Block | undefined {
  const found = site.prepare(() => {
    const block = site.compiler.catalog.find(SEQUENCES, 'fault');
    return block?.address.startsWith(BUILT_IN) ? undefined : block;
  });
  return () => found.value;
}

function unserved(status: number): Action {
  const refuse = answerEmpty(status);
  return (message, task) => {
    if (message.isResponse) return sendBack(message, task);
    task.log('info', message, `main sequence executed for call to non-existent = ${message.addressing.to ?? ''}`);
    return refuse(message, task);
  };
}

/** Reached only by name. The fault stays unhandled, so the client hears its cause. */
const leaveUnhandled: Action = (message, task) => {
  const { failure } = message;
  task.log('error', message, `Executing default 'fault' sequence${failure ? `: ${failure.cause}` : ''}`);
  if (!failure) return STOP;
  message.failure = { ...failure, handled: false };
  if (message.unattended) task.fork(bury(message, task, failure.cause));
  return STOP;
};

/** Supplies `main` and `fault` where the configuration has not, and the service that runs `main`. */
export function defineDefaults(compiler: Compiler): void {
  const definition = { element: createElement('sequence'), locate: () => ({ file: BUILT_IN, line: 1, column: 1 }) };
  const siteAt = (address: string): Site => new Site(compiler, definition, definition.element, address);
  const supply = (name: string, action: Action): Block => {
    const site = siteAt(`${BUILT_IN}:${name}`);
    compiler.catalog.add(SEQUENCES, name, site.block([site.step(() => action)]));
    return compiler.catalog.get(SEQUENCES, name);
  };
  supply('fault', leaveUnhandled);
  const main = supply('main', unserved(compiler.dialect.unservedStatus));
  const site = siteAt(MAIN_SERVICE);
  const fault = globalFault(site);
  defineService(site, {
    label: 'sequence:main',
    onRequest: [() => main],
    onReply: [() => main],
    faultHandlers: () => handlerAddresses(fault()),
  });
}
