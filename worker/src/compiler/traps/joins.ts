import { attributeOf, childElements, findChild, type XmlElement } from '@ganglion/shared/xml';
import { didYouMean } from '../suggest.ts';
import { type FlowGraph, hasEndpoint, isSplitter, type Trap } from './graph.ts';

const code = 'join-never-completes';

function idOf(element: XmlElement): string {
  return attributeOf(element, 'id') ?? '';
}

/** Whether a time or a count can complete it, though not every branch has come. */
function isBounded(aggregate: XmlElement): boolean {
  const condition = findChild(aggregate, 'completeCondition');
  const count = condition && findChild(condition, 'messageCount');
  const bounds = [
    condition && attributeOf(condition, 'timeout'),
    ...(count?.attributes ?? []).map(({ value }) => value),
  ];
  return bounds.some((bound) => bound && !(Number(bound) <= 0));
}

/** Aggregates that wait for branches which cannot come. */
export function* stalledJoins(graph: FlowGraph): Generator<Trap> {
  const splitters = graph.elements.filter((each) => isSplitter(each) || each.local === 'recipientlist');
  const ids = new Set(splitters.map(idOf));
  for (const { request, reply } of graph.entries) {
    const { elements, isOpen } = graph.reach(request, reply);
    const joins = elements.filter((each) => each.local === 'aggregate' && !findChild(each, 'correlateOn'));
    for (const join of joins) {
      const id = idOf(join);
      if (ids.has(id)) yield* lostBranches(graph, join, elements);
      else if (isOpen || (!id && elements.some((each) => graph.isUnknownEndpoint(each)))) continue;
      else if (id || splitters.length === 0) {
        const cause = id ? `no <clone> or <iterate> has the id "${id}"` : 'nothing is split by <clone> or <iterate>';
        yield { at: join, code, text: `${cause}, so it joins nothing${didYouMean(id, id ? ids : [])}` };
      } else if (!isBounded(join)) {
        const fix = `give it its splitter's id, such as id="${[...ids][0]}"`;
        yield { at: join, code, text: `without an id it never learns how many branches to wait for; ${fix}` };
      }
    }
  }
}

/** The targets of a `<clone>` that drop their message before it could reach the join. */
function* lostBranches(graph: FlowGraph, join: XmlElement, met: readonly XmlElement[]): Generator<Trap> {
  const [clone, other] = met.filter((each) => isSplitter(each) && idOf(each) === idOf(join));
  if (clone?.local !== 'clone' || other || isBounded(join)) return;
  for (const target of childElements(clone)) {
    const sequence = findChild(target, 'sequence');
    const { elements, isOpen } = graph.reach(target);
    const mayArrive = elements.some((each) => each === join || /^(send|loopback)$/.test(each.local));
    if (isOpen || mayArrive || hasEndpoint(target) || !sequence || !findChild(sequence, 'drop')) continue;
    const { line } = graph.locate(join);
    const fix = 'give that a timeout or a smaller messageCount';
    yield {
      at: target,
      code,
      text: `this branch is dropped, yet the <aggregate> on line ${line} waits for it; ${fix}`,
    };
  }
}
