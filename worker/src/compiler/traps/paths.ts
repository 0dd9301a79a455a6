import { attributeOf, childElements, findChild, ownText, type XmlElement } from '@ganglion/shared/xml';
import { type FlowGraph, hasEndpoint, isSplitter, isTrue, type Reach, type Target, UNKNOWN } from './graph.ts';

const ANSWERING = new Set(['respond', 'send', 'loopback', 'throwError', 'class', 'spring', 'pojoCommand']);

/** Says that the client is not meant to wait for an answer. */
export function isOneWay(mediator: XmlElement): boolean {
  const name = mediator.local === 'property' ? attributeOf(mediator, 'name') : undefined;
  return mediator.local === 'store' || name === 'FORCE_SC_ACCEPTED' || name === 'OUT_ONLY';
}

function mayAnswer(mediator: XmlElement): boolean {
  if (mediator.local === 'script') return /\bmediate\s*\(|sendBack/.test(ownText(mediator));
  if (isSplitter(mediator)) return childElements(mediator).some(hasEndpoint);
  return ANSWERING.has(mediator.local) || mediator.local.includes('.');
}

export function answersIn({ elements, isOpen }: Reach): boolean {
  return isOpen || elements.some(mayAnswer);
}

/** How a message can pass some mediators without being answered, dropped or handed on. */
interface Passage {
  /** The conditions on its way at which another choice would have settled it. */
  readonly forks: readonly XmlElement[];
  /** The splitter that ends it there. Without one it runs on past the last mediator. */
  readonly endsAt?: XmlElement;
}

const STRAIGHT: Passage = { forks: [] };

/** Follows a request or a reply through mediators. No passage means that it is settled on every path, or may be. */
export class Paths {
  private readonly known = new Map<XmlElement, Passage | undefined>();

  constructor(
    private readonly graph: FlowGraph,
    private readonly direction: 'in' | 'out',
  ) {}

  through(holder: Target | undefined): Passage | undefined {
    if (holder === undefined) return STRAIGHT;
    if (holder === UNKNOWN) return undefined;
    if (!this.known.has(holder)) {
      // Until its passage is known, a sequence that enters itself counts as settling.
      this.known.set(holder, undefined).set(holder, this.along(childElements(holder)));
    }
    return this.known.get(holder);
  }

  private along(mediators: readonly XmlElement[]): Passage | undefined {
    const forks = new Set<XmlElement>();
    for (const mediator of mediators) {
      const passage = this.past(mediator);
      if (!passage) return undefined;
      for (const fork of passage.forks) forks.add(fork);
      if (passage.endsAt) return { forks: [...forks], endsAt: passage.endsAt };
    }
    return { forks: [...forks] };
  }

  private past(mediator: XmlElement): Passage | undefined {
    const { local } = mediator;
    const turnsRound = local === 'property' && attributeOf(mediator, 'name') === 'RESPONSE';
    if (mayAnswer(mediator) || isOneWay(mediator) || turnsRound || local === 'drop') return undefined;
    switch (local) {
      case 'in':
      case 'out':
        return local === this.direction ? this.through(mediator) : STRAIGHT;
      case 'sequence':
      case 'call-template':
        return this.through(this.graph.targetsOf(mediator)[0] ?? mediator);
      case 'filter':
        return this.either(mediator, [findChild(mediator, 'then') ?? mediator, findChild(mediator, 'else')]);
      case 'switch': {
        const cases = childElements(mediator).filter((child) => child.local === 'case');
        const takesAll = cases.some((each) => /^\(?\.[*+]\)?$/.test(attributeOf(each, 'regex') ?? ''));
        return this.either(mediator, takesAll ? cases : [...cases, findChild(mediator, 'default')]);
      }
      // A filter's own mediators stand beside its <else>. The others hold only side paths.
      case 'else':
      case 'validate':
      case 'cache':
        return STRAIGHT;
      default:
        return this.pastHolder(mediator);
    }
  }

  private pastHolder(mediator: XmlElement): Passage | undefined {
    const inside = this.graph.reach(mediator);
    const held = inside.elements;
    if (answersIn(inside) || held.some(isOneWay)) return undefined;
    // A branch that calls goes on to the mediators after its splitter.
    const goesOn = !isSplitter(mediator) || isTrue(mediator, 'continueParent') || held.some((m) => m.local === 'call');
    return goesOn ? STRAIGHT : { forks: [], endsAt: mediator };
  }

  private either(fork: XmlElement, branches: readonly (XmlElement | undefined)[]): Passage | undefined {
    const passages = branches.map((branch) => {
      const key = branch && branch !== fork ? attributeOf(branch, 'sequence') : undefined;
      return this.through(key ? this.graph.find('sequence', key) : branch);
    });
    const open = passages.filter((passage) => passage !== undefined);
    if (open.length === 0) return undefined;
    const [plainest = STRAIGHT] = open.sort((a, b) => a.forks.length - b.forks.length);
    return open.length === passages.length ? plainest : { ...plainest, forks: [fork, ...plainest.forks] };
  }
}
