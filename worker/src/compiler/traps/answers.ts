import { attributeOf, childElements, type XmlElement } from '@ganglion/shared/xml';
import { type Entry, type FlowGraph, hasEndpoint, isSplitter, type Target, type Trap, UNKNOWN } from './graph.ts';
import { answersIn, isOneWay, Paths } from './paths.ts';

const SPLITS = /^(clone|iterate|foreach|scatter-gather|recipientlist)$/;
const EMPTY_202 = 'the client gets an empty 202';

/** The services whose clients wait for an answer. */
function answering(graph: FlowGraph): Entry[] {
  const preMediate = graph.find('sequence', 'pre-mediate');
  if (preMediate !== UNKNOWN && answersIn(graph.reach(preMediate))) return [];
  return graph.entries.filter(
    ({ element, request }) => listensOnHttp(element) && !graph.reach(request).elements.some(isOneWay),
  );
}

function listensOnHttp({ parent }: XmlElement): boolean {
  const transports = parent?.kind === 'element' ? attributeOf(parent, 'transports') : undefined;
  return !transports || /http|all/.test(transports);
}

/** Requests and replies that run out of mediators with no answer sent. */
export function* silentPaths(graph: FlowGraph): Generator<Trap> {
  const requests = new Paths(graph, 'in');
  const replies = new Paths(graph, 'out');
  for (const { element, request, reply } of answering(graph)) {
    const met = graph.reach(request).elements;
    if (!hasEndpoint(element)) yield* silentPath(requests, request, '<respond/> or <send>');
    const repliesAlwaysCome = met.every(({ local }) => local !== 'respond' && local !== 'aggregate');
    if (repliesAlwaysCome && (hasEndpoint(element) || met.some(leadsToOutSequence))) {
      yield* silentPath(replies, reply, '<send/>');
    }
  }
}

function leadsToOutSequence(mediator: XmlElement): boolean {
  if (isSplitter(mediator)) return childElements(mediator).some(hasEndpoint);
  const sends = mediator.local === 'send' && childElements(mediator).length > 0 && !attributeOf(mediator, 'receive');
  return sends || mediator.local === 'loopback';
}

function* silentPath(paths: Paths, sequence: Target | undefined, answer: string): Generator<Trap> {
  if (!sequence || sequence === UNKNOWN) return;
  const passage = paths.through(sequence);
  // Of two conditions, one may be the other's opposite, so that no message passes both.
  if (!passage || passage.forks.length > 1) return;
  const code = 'never-answers';
  const [fork] = passage.forks;
  if (passage.endsAt) {
    const fix = 'answer from an <aggregate> in its branches, or set continueParent="true"';
    yield { at: passage.endsAt, code, text: `nothing after it runs and no branch answers, so ${EMPTY_202}; ${fix}` };
  } else if (fork) {
    const fix = `end every branch, the ${fork.local === 'switch' ? '<default>' : '<else>'} too, with ${answer} or <drop/>`;
    yield { at: fork, code, text: `on one of its ways nothing answers, so ${EMPTY_202}; ${fix}` };
  } else if (childElements(sequence).length > 0) {
    yield { at: sequence, code, text: `nothing in it answers, so ${EMPTY_202}; end it with ${answer}` };
  }
}

/** Fault handlers that swallow a fault, so that the client takes a failure for a success. */
export function* silentHandlers(graph: FlowGraph): Generator<Trap> {
  for (const { element, request, reply, fault } of answering(graph)) {
    const met = graph.reach(request);
    // When one branch fails, another may still answer.
    if (met.elements.some(({ local }) => SPLITS.test(local)) || !(hasEndpoint(element) || answersIn(met))) continue;
    const guarded = [request, reply].filter((sequence) => typeof sequence === 'object');
    const run = graph
      .reach(...guarded)
      .elements.flatMap((mediator) => graph.targetsOf(mediator))
      .filter((each) => each !== UNKNOWN);
    const names = [...guarded, ...run].flatMap((each) => attributeOf(each, 'onError') ?? []);
    // A guard around the whole request leaves nothing for the service's own handler.
    const isShielded = request && request !== UNKNOWN && attributeOf(request, 'onError') !== undefined;
    const handlers = names.map((name): Target => graph.find('sequence', name));
    if (fault && !isShielded) handlers.push(fault);
    for (const handler of handlers) {
      if (handler === UNKNOWN || answersIn(graph.reach(handler))) continue;
      const outcome = 'after a fault the client may get an empty 202, as if all went well';
      const fix = 'set HTTP_SC and end it with <respond/>, or remove it to have the cause reported';
      yield { at: handler, code: 'silent-fault-handler', text: `it never answers, so ${outcome}; ${fix}` };
    }
  }
}
