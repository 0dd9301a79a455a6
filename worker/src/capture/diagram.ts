import { SYNAPSE_NAMESPACE } from '@ganglion/shared/config';
import type { FlowNode, Lane } from '@ganglion/shared/console';
import { attributeOf, serializeXml, type XmlElement } from '@ganglion/shared/xml';
import type { Site } from '../compiler/index.ts';
import { FlowGraph, HOLDS_DATA, hasEndpoint, UNKNOWN } from '../compiler/traps/graph.ts';
import type { Program } from '../runtime/index.ts';
import { endpointAddress } from './counter.ts';
import { detailOf, isWrapper } from './details.ts';
import { flowSites } from './flows.ts';
import { maskStart } from './mask.ts';
import { mediatorsOf, perProgram } from './outline.ts';

const SOURCE_LENGTH = 4000;

/** The attributes by which an element names a sequence that is drawn as a lane of it. */
const LANE_ATTRIBUTES = ['inSequence', 'outSequence', 'faultSequence', 'sequence', 'onAccept', 'onReject', 'onError'];

/** The element as it was written, near enough, without the indentation that it stood at. */
function sourceOf(element: XmlElement): string {
  const xml = serializeXml(element).replace(` xmlns="${SYNAPSE_NAMESPACE}"`, '');
  const indentation = /^[ \t]*/.exec(xml.slice(xml.lastIndexOf('\n') + 1))?.[0] ?? '';
  const source = xml.replaceAll(`\n${indentation}`, '\n');
  return `${maskStart(source, SOURCE_LENGTH)}${source.length > SOURCE_LENGTH ? '…' : ''}`;
}

class Drawing {
  private readonly graph: FlowGraph;

  constructor(private readonly program: Program) {
    this.graph = new FlowGraph(program.outline);
  }

  node(site: Site): FlowNode {
    const { element, address, location } = site;
    const named = element.local === 'sequence' || element.local === 'call-template' || element.local === 'send';
    return {
      address,
      element: element.local,
      detail: detailOf(element),
      place: `${location.file}:${location.line}`,
      source: sourceOf(element),
      runs: named ? this.flowsAt(this.graph.targetsOf(element)) : [],
      lanes: this.lanesOf(site, ''),
    };
  }

  /** The lane of the mediators that stand directly in an element, then those of its parts. */
  private lanesOf(site: Site, label: string, owner = site): Lane[] {
    const { element } = site;
    const children = site.children();
    const own = children.filter((child) => this.isMediator(child)).flatMap((child) => this.nodesOf(child));
    const lanes = [
      { label, nodes: own },
      ...LANE_ATTRIBUTES.map((attribute) => ({
        label: attribute === 'sequence' ? label : attribute,
        nodes: this.reference(site, attribute),
      })),
      ...children
        .filter((child) => !this.isMediator(child) && !HOLDS_DATA.has(child.element.local))
        .flatMap((part) => this.lanesOf(part, laneLabel(part.element), site)),
    ].filter(({ nodes }) => nodes.length > 0);
    return element.local === 'target' && hasEndpoint(element) ? this.withEndpoint(lanes, site, owner) : lanes;
  }

  private nodesOf(site: Site): FlowNode[] {
    if (!isWrapper(site.element)) return [this.node(site)];
    return site.children().flatMap((child) => (this.isMediator(child) ? this.nodesOf(child) : []));
  }

  /** A target's endpoint takes the message after its in-sequence. */
  private withEndpoint(lanes: readonly Lane[], target: Site, owner: Site): Lane[] {
    const isProxy = owner.element.local === 'proxy';
    const address = endpointAddress((isProxy ? owner : target).address);
    const endpoint = { ...this.part(target, 'endpoint', detailOf(target.element)), address };
    const label = isProxy ? 'inSequence' : '';
    const before = lanes.find((lane) => lane.label === label);
    // A splitter's target runs its sequence instead of its endpoint.
    if (before && !isProxy) return [...lanes];
    return [{ label, nodes: [...(before?.nodes ?? []), endpoint] }, ...lanes.filter((lane) => lane !== before)];
  }

  private reference(site: Site, attribute: string): FlowNode[] {
    const name = attributeOf(site.element, attribute);
    if (!name) return [];
    const runs = this.flowsAt([this.graph.find('sequence', name)]);
    return [{ ...this.part(site, 'sequence', name), address: `${site.address}>${attribute}`, runs }];
  }

  private part({ element: written, location }: Site, element: string, detail: string): Omit<FlowNode, 'address'> {
    const place = `${location.file}:${location.line}`;
    return { element, detail, place, source: sourceOf(written), runs: [], lanes: [] };
  }

  private flowsAt(targets: readonly (XmlElement | typeof UNKNOWN)[]): string[] {
    return targets.flatMap((target) => {
      if (target === UNKNOWN) return [];
      const holds = ({ element }: Site): boolean => element === target || element === target.parent;
      return this.program.outline.artifacts.find(holds)?.address ?? [];
    });
  }

  /** A template's `<sequence>` is not compiled as one, but stands for its content as an inline one does. */
  private isMediator({ address, element }: Site): boolean {
    return mediatorsOf(this.program).has(address) || isWrapper(element);
  }
}

function laneLabel(element: XmlElement): string {
  if (element.local === 'target') return '';
  return element.local === 'case' ? detailOf(element) : element.local;
}

const drawingOf = perProgram((program) => new Drawing(program));

/** A flow as a tree of what runs within what. */
export function drawFlow(program: Program, address: string): FlowNode | undefined {
  const flow = flowSites(program).find((each) => each.address === address);
  return flow && { ...drawingOf(program).node(flow.site), detail: flow.title };
}
