import type { Overview } from '@ganglion/shared/console';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { usePolled } from './api.ts';
import { Flows } from './flows/flows.tsx';
import { compact, count } from './format.ts';
import { Cluster } from './operations/cluster.tsx';
import { DeadLetters } from './operations/dead-letters.tsx';
import { Jobs } from './operations/jobs.tsx';
import { Stores } from './operations/stores.tsx';
import { Problem } from './parts/notices.tsx';
import { Requests } from './requests/requests.tsx';
import { Send } from './requests/send.tsx';
import { Trace } from './requests/trace.tsx';
import { href, type Route, useRoute, VIEWS, type View } from './route.ts';
import { SignIn } from './sign-in.tsx';

function Content({ route: { view, id }, overview }: { route: Route; overview: Overview }): VNode {
  const captures = overview.processes.some((process) => process.captures);
  switch (view) {
    case 'flows':
      return <Flows address={id} captures={captures} />;
    case 'send':
      return <Send key={id} address={id} captures={captures} />;
    case 'requests':
      return id ? <Trace key={id} id={id} /> : <Requests captures={captures} />;
    case 'cluster':
      return <Cluster overview={overview} />;
    case 'jobs':
      return <Jobs />;
    case 'stores':
      return <Stores />;
    case 'dead-letters':
      return <DeadLetters id={id} captures={captures} />;
  }
}

function Health({ overview, failing }: { overview: Overview | undefined; failing: boolean }): VNode {
  const workers = overview?.processes.filter(({ role }) => role !== 'ingress').length ?? 0;
  return (
    <a class="health" href={href('cluster')} data-tone={failing || workers === 0 ? 'bad' : 'good'}>
      {failing ? 'Out of reach' : count(workers, 'worker')}
    </a>
  );
}

export function App(): VNode {
  const route = useRoute();
  const { data: overview, error, refresh } = usePolled<Overview>('overview');
  useEffect(() => {
    document.title = `${VIEWS[route.view]} · Ganglion`;
  }, [route.view]);

  if (error?.status === 401) return <SignIn onAccepted={refresh} />;
  return (
    <>
      <header class="top">
        <span class="brand">
          <img src="icon.svg" alt="" /> Ganglion
        </span>
        <nav aria-label="Views">
          {(Object.keys(VIEWS) as View[]).map((view) => (
            <a key={view} href={href(view)} aria-current={view === route.view ? 'page' : undefined}>
              {VIEWS[view]}
              {view === 'dead-letters' && !!overview?.deadLetters && (
                <span class="badge" data-tone="bad">
                  {compact(overview.deadLetters)}
                </span>
              )}
            </a>
          ))}
        </nav>
        {(overview || error) && <Health overview={overview} failing={error !== undefined} />}
      </header>
      <main>
        <Problem error={error} />
        {overview && <Content route={route} overview={overview} />}
      </main>
    </>
  );
}
