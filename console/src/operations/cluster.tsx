import type { Overview, ProcessReport } from '@ganglion/shared/console';
import type { VNode } from 'preact';
import { duration, number } from '../format.ts';
import { Figures, Heading, Table } from '../parts/layout.tsx';
import { Notice } from '../parts/notices.tsx';

const ROLES: Readonly<Record<ProcessReport['role'], string>> = {
  run: 'Ingress and worker',
  ingress: 'Ingress',
  worker: 'Worker',
};

function Process({ process, isSelf }: { process: ProcessReport; isSelf: boolean }): VNode {
  const { name, role, busy, memoryBytes, startedAt, configuration, captures } = process;
  return (
    <tr>
      <td class="main">
        <span class="badges">
          {name}
          {isSelf && <span class="badge">serves this page</span>}
          {captures && (
            <span class="badge" data-tone="info">
              captures
            </span>
          )}
        </span>
      </td>
      <td>{ROLES[role]}</td>
      <td>
        <progress value={busy} aria-label="Busy" /> {Math.round(busy * 100)}%
      </td>
      <td>{number(Math.round(memoryBytes / 2 ** 20))} MiB</td>
      <td>{duration(Date.now() - startedAt)}</td>
      <td class="mono quiet">{configuration ?? 'none yet'}</td>
    </tr>
  );
}

export function Cluster({ overview: { self, clustered, processes, backlog } }: { overview: Overview }): VNode {
  const allBut = (role: ProcessReport['role']): number => processes.filter((process) => process.role !== role).length;
  const about = clustered
    ? 'The processes that share this Redis, and the work that waits for them.'
    : 'One process does everything. Start it with --redis to let more workers join.';
  return (
    <section class="page">
      <Heading title="Cluster" about={about} />
      {allBut('ingress') === 0 && (
        <Notice tone="bad">
          No worker is running, so requests only wait. Start one with <code>ganglion worker --redis URL</code>.
        </Notice>
      )}
      <div class="card">
        <Figures
          figures={{
            Workers: number(allBut('ingress')),
            Ingresses: number(allBut('worker')),
            'Requests waiting': number(backlog.requests),
            'Longest wait': duration(backlog.ageMs),
            'Chunks of branches waiting': number(backlog.chunks),
          }}
        />
      </div>
      <Table columns={['Process', 'Role', 'Busy', 'Memory', 'Up for', 'Configuration']}>
        {processes.map((process) => (
          <Process key={process.name} process={process} isSelf={process.name === self} />
        ))}
      </Table>
    </section>
  );
}
