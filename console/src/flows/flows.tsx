import type { FlowDiagram, FlowList, FlowNode, FlowSummary, Tally } from '@ganglion/shared/console';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { apiPath, usePolled } from '../api.ts';
import { duration, number } from '../format.ts';
import { Figures, Heading } from '../parts/layout.tsx';
import { Empty, Pending } from '../parts/notices.tsx';
import { href } from '../route.ts';
import { Diagram } from './diagram.tsx';

function Index({ flows, current }: { flows: readonly FlowSummary[]; current: string }): VNode {
  const [wanted, setWanted] = useState('');
  const found = flows.filter(({ group, title }) => `${group} ${title}`.toLowerCase().includes(wanted.toLowerCase()));
  return (
    <nav class="index" aria-label="Flows">
      <input
        type="search"
        placeholder="Find a flow"
        aria-label="Find a flow"
        value={wanted}
        onInput={(event) => setWanted(event.currentTarget.value)}
      />
      <div>
        {found.map(({ address, group, title }, index) => [
          group !== found[index - 1]?.group && <h2 key={`before ${address}`}>{group}</h2>,
          <a key={address} href={href('flows', address)} title={title} aria-current={address === current && 'page'}>
            {title}
          </a>,
        ])}
        {found.length === 0 && <p class="quiet">No flow has that in its name.</p>}
      </div>
    </nav>
  );
}

function findNode(node: FlowNode, address: string): FlowNode | undefined {
  if (node.address === address) return node;
  return node.lanes.flatMap(({ nodes }) => nodes.flatMap((inner) => findNode(inner, address) ?? []))[0];
}

function NodeDetails({ node, tally }: { node: FlowNode; tally: Tally | undefined }): VNode {
  return (
    <aside class="card inspector" aria-label="Selected element">
      <header>
        <h2>{node.element}</h2>
        <p class="quiet">{node.place}</p>
        {node.runs.map((address) => (
          <a key={address} href={href('flows', address)}>
            Open {address.replace(':', ' ')} →
          </a>
        ))}
      </header>
      {tally && (
        <Figures
          figures={{
            Runs: number(tally.runs),
            Faults: number(tally.faults),
            'Mean time': duration(tally.totalMs / Math.max(tally.runs, 1)),
          }}
        />
      )}
      <pre class="code source">{node.source}</pre>
    </aside>
  );
}

function Flow({ flow, captures }: { flow: FlowSummary; captures: boolean }): VNode {
  const polled = usePolled<FlowDiagram>(apiPath('flows', flow.address));
  const [selected, setSelected] = useState(flow.address);
  const diagram = polled.data;
  const node = diagram && (findNode(diagram.root, selected) ?? diagram.root);
  const counting = captures ? 'Counts are live, over all workers.' : 'Workers count while a diagram is open.';
  return (
    <section>
      <Heading title={flow.title} about={`${flow.group} · ${counting}`}>
        {flow.sample && (
          <a class="button primary" href={href('send', flow.address)}>
            Send a request
          </a>
        )}
      </Heading>
      {diagram && node ? (
        <div class="beside">
          <Diagram diagram={diagram} selected={node.address} onSelect={({ address }) => setSelected(address)} />
          <NodeDetails node={node} tally={diagram.tallies[node.address]} />
        </div>
      ) : (
        <Pending polled={polled} />
      )}
    </section>
  );
}

export function Flows({ address, captures }: { address: string | undefined; captures: boolean }): VNode {
  const polled = usePolled<FlowList>('flows', 3000);
  if (!polled.data) return <Pending polled={polled} />;
  const { flows } = polled.data;
  const flow = flows.find((each) => each.address === address) ?? flows[0];
  if (!flow) {
    return (
      <Empty title="No flows yet">
        <p>The APIs, proxies, sequences and templates of the deployed configuration are drawn here.</p>
        <p>
          Deploy one with <code>ganglion run</code> or <code>ganglion ingress</code>.
        </p>
      </Empty>
    );
  }
  return (
    <div class="indexed">
      <Index flows={flows} current={flow.address} />
      <Flow key={flow.address} flow={flow} captures={captures} />
    </div>
  );
}
