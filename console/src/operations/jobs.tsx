import type { ListedJob } from '@ganglion/shared/console';
import type { VNode } from 'preact';
import { api, apiPath, useAction, usePolled } from '../api.ts';
import { moment, number } from '../format.ts';
import { Heading, Table } from '../parts/layout.tsx';
import { Empty, Pending, Problem, type Tone } from '../parts/notices.tsx';
import { href } from '../route.ts';

const TONES: Partial<Record<ListedJob['state'], Tone>> = { running: 'info', done: 'good', cancelled: 'warn' };

function Job({ job: { id, state, done, total, time }, onCancel }: { job: ListedJob; onCancel(): void }): VNode {
  return (
    <tr>
      <td class="main mono">
        <a href={href('requests', id)}>{id}</a>
      </td>
      <td>
        <span class="badge" data-tone={TONES[state]}>
          {state}
        </span>
      </td>
      {total > 0 ? (
        <td>
          <progress value={done} max={total} aria-label="Branches ended" /> {number(done)} of {number(total)}
        </td>
      ) : (
        <td class="quiet">none</td>
      )}
      <td class="quiet">{moment(time)}</td>
      <td>
        {(state === 'queued' || state === 'running') && (
          <button type="button" class="small" onClick={onCancel}>
            Cancel
          </button>
        )}
      </td>
    </tr>
  );
}

export function Jobs(): VNode {
  const polled = usePolled<{ jobs: ListedJob[] }>('jobs');
  const { run, error } = useAction();
  if (!polled.data) return <Pending polled={polled} />;
  const { jobs } = polled.data;
  const cancel = ({ id }: ListedJob): void => {
    if (confirm('Cancel this job? What it has done stays done.')) {
      run(() => api(apiPath('jobs', id), 'DELETE').then(polled.refresh));
    }
  };
  return (
    <section class="page">
      <Heading title="Jobs" about="The latest requests that run while their client is away." />
      <Problem error={error} />
      {jobs.length === 0 ? (
        <Empty title="No jobs">
          <p>
            Any request becomes a job with the header <code>Prefer: respond-async</code>. Its progress then shows here.
          </p>
          <a class="button" href={href('send')}>
            Send a request
          </a>
        </Empty>
      ) : (
        <Table columns={['Job', 'State', 'Branches', 'Queued', '']}>
          {jobs.map((job) => (
            <Job key={job.id} job={job} onCancel={() => cancel(job)} />
          ))}
        </Table>
      )}
    </section>
  );
}
