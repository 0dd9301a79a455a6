import type { CapturedRequest, CapturedStep, CapturedTask } from '@ganglion/shared/console';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { apiPath, usePolled } from '../api.ts';
import { count, duration, moment } from '../format.ts';
import { Heading } from '../parts/layout.tsx';
import { AnswerParts, EntriesPart, PayloadPart } from '../parts/message.tsx';
import { Empty, Notice, Pending, Status } from '../parts/notices.tsx';
import { href } from '../route.ts';
import { Outcome } from './requests.tsx';
import { changedParts, PARTS, type Row, rowsOf } from './rows.ts';
import { Waterfall } from './waterfall.tsx';

const TABLES = ['headers', 'properties', 'variables', 'axis2'] as const;

function Changes({ task: { payloads, tables }, step }: { task: CapturedTask; step: CapturedStep }): VNode {
  const { before = step.after, after = step.before } = step;
  const payload = after && payloads[after.payload];
  if (!before || !after || !payload) {
    return <Notice tone="info">This step's message was not kept, since the request's capture was full.</Notice>;
  }
  return (
    <>
      <PayloadPart payload={payload} before={payloads[before.payload]} />
      {TABLES.map((part) => (
        <EntriesPart key={part} title={PARTS[part]} entries={tables[after[part]] ?? []} before={tables[before[part]]} />
      ))}
    </>
  );
}

function RowDetails({ row: { task, step } }: { row: Row }): VNode {
  const { start, end } = step ?? task;
  return (
    <aside class="card inspector" aria-label="Selected step">
      <header>
        <h2>
          {step?.element ?? task.title} <span class="quiet">{step?.detail}</span>
        </h2>
        <p class="quiet">{[step?.place, duration(end - start), `on ${task.worker}`].filter(Boolean).join(' · ')}</p>
        {!step && task.answer && (
          <p>
            Answered <Status status={task.answer.status} />
          </p>
        )}
      </header>
      {step?.fault !== undefined && <Notice tone="bad">{step.fault}</Notice>}
      {step ? <Changes task={task} step={step} /> : task.answer && <AnswerParts answer={task.answer} />}
    </aside>
  );
}

/** The first fault, or else the first change of the payload. */
function mostTelling(rows: readonly Row[]): Row | undefined {
  return (
    rows.find(({ step }) => step?.fault !== undefined) ??
    rows.find(({ step }) => step && changedParts(step).includes('payload')) ??
    rows[0]
  );
}

export function Trace({ id }: { id: string }): VNode {
  const polled = usePolled<CapturedRequest>(apiPath('requests', id));
  const [key, setKey] = useState<string>();
  const request = polled.data;
  const back = (
    <a class="button" href={href('requests')}>
      All requests
    </a>
  );
  if (!request && polled.error?.status === 404) {
    return (
      <Empty title="This request is not here">
        <p>No worker has taken it up yet, it was not captured, or newer ones have taken its place.</p>
        {back}
      </Empty>
    );
  }
  if (!request) return <Pending polled={polled} />;
  const rows = rowsOf(request.tasks);
  const selected = rows.find((row) => row.key === key) ?? mostTelling(rows);
  const workers = count(new Set(request.tasks.map(({ worker }) => worker)).size, 'worker');
  const omitted = request.omitted > 0 ? [`${count(request.omitted, 'more step')} not kept`] : [];
  return (
    <section>
      <Heading
        title={
          <>
            {request.title} <Outcome request={request} />
          </>
        }
        about={[request.service, moment(request.start), workers, ...omitted, request.id].join(' · ')}
      >
        {back}
      </Heading>
      {selected ? (
        <div class="beside">
          <Waterfall rows={rows} selected={selected} onSelect={(row) => setKey(row.key)} />
          <RowDetails key={selected.key} row={selected} />
        </div>
      ) : (
        <Empty title="Still running">
          <p>A worker's steps appear when it has done its share of the request.</p>
        </Empty>
      )}
    </section>
  );
}
