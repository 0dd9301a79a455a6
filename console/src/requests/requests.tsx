import type { RequestSummary } from '@ganglion/shared/console';
import type { VNode } from 'preact';
import { usePolled } from '../api.ts';
import { count, duration, moment } from '../format.ts';
import { Heading, Table } from '../parts/layout.tsx';
import { Empty, Pending, Status } from '../parts/notices.tsx';
import { href } from '../route.ts';

const UNANSWERED = 'No step has answered. Once none can, the client gets 202, or an error if there was a fault.';

export function Outcome({ request: { status, end, faults } }: { request: RequestSummary }): VNode {
  return (
    <span class="badges">
      {status === undefined ? (
        <span class="badge" title={UNANSWERED}>
          {end === undefined ? 'running' : 'unanswered'}
        </span>
      ) : (
        <Status status={status} />
      )}
      {faults > 0 && (
        <span class="badge" data-tone="bad">
          {count(faults, 'fault')}
        </span>
      )}
    </span>
  );
}

function NoRequests({ captures }: { captures: boolean }): VNode {
  return captures ? (
    <Empty title="No requests yet">
      <p>Each request appears here as it arrives, with what every step did to it.</p>
      <a class="button primary" href={href('send')}>
        Send one
      </a>
    </Empty>
  ) : (
    <Empty title="Capture is off">
      <p>
        Start the workers with <code>--capture</code> to see each request here, step by step.
      </p>
      <p>
        It keeps the latest payloads, with credentials masked, where anyone with access to this console can read them.
      </p>
    </Empty>
  );
}

export function Requests({ captures }: { captures: boolean }): VNode {
  const polled = usePolled<{ requests: RequestSummary[] }>('requests');
  if (!polled.data) return <Pending polled={polled} />;
  const { requests } = polled.data;
  return (
    <section class="page">
      <Heading title="Requests" about="The latest that were captured, newest first." />
      {requests.length === 0 ? (
        <NoRequests captures={captures} />
      ) : (
        <Table columns={['Request', 'Outcome', 'Took', 'Service', 'Began']}>
          {requests.map((request) => (
            <tr key={request.id}>
              <td class="main">
                <a href={href('requests', request.id)}>{request.title}</a>
              </td>
              <td>
                <Outcome request={request} />
              </td>
              <td>{request.end && duration(request.end - request.start)}</td>
              <td class="quiet">{request.service}</td>
              <td class="quiet">{moment(request.start)}</td>
            </tr>
          ))}
        </Table>
      )}
    </section>
  );
}
