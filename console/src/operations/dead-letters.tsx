import type { Payload, ShownMessage } from '@ganglion/shared/console';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api, apiPath, useAction, usePolled } from '../api.ts';
import { moment, number } from '../format.ts';
import { Heading } from '../parts/layout.tsx';
import { EntriesPart, PayloadPart } from '../parts/message.tsx';
import { Empty, Notice, Pending, Problem } from '../parts/notices.tsx';
import { href } from '../route.ts';

const PAGE = 25;
const SHOWN_LENGTH = 100_000;
/** A dead letter does not change, and may be large. */
const SELDOM_MS = 600_000;

interface Letter {
  readonly id: string;
  readonly time: number;
  readonly requestId: string;
  readonly cause: string;
  readonly step: string;
  readonly message?: ShownMessage;
}

function payloadOf({ body, bodyEncoding }: ShownMessage): Payload {
  if (bodyEncoding === 'base64') return { text: '', extent: 'none' };
  return { text: body.slice(0, SHOWN_LENGTH), extent: body.length > SHOWN_LENGTH ? 'start' : 'whole' };
}

function MessageParts({ message }: { message: ShownMessage }): VNode {
  return (
    <>
      <PayloadPart payload={payloadOf(message)} />
      <EntriesPart title="Headers" entries={message.headers} />
      <EntriesPart title="Properties" entries={Object.entries(message.properties)} />
      <EntriesPart title="Variables" entries={Object.entries(message.variables)} />
      <EntriesPart title="Axis2 properties" entries={Object.entries(message.axis2)} />
    </>
  );
}

/** `onGone` is given the new request's id if the letter was replayed. */
function Opened({ id, onGone }: { id: string; onGone(requestId?: string): void }): VNode {
  const path = apiPath('dead-letters', id);
  const polled = usePolled<Letter>(path, SELDOM_MS);
  const { run, busy, error } = useAction();
  if (!polled.data) return <Pending polled={polled} />;
  const { step, cause, time, requestId, message } = polled.data;
  const replay = (): void =>
    run(async () => onGone((await api<{ requestId: string }>(`${path}/replay`, 'POST')).requestId));
  const remove = (): void => {
    if (confirm('Delete this message for good?')) run(() => api(path, 'DELETE').then(() => onGone()));
  };
  return (
    <section class="card inspector" aria-label="Dead letter">
      <header class="spread">
        <div>
          <h2>{step}</h2>
          <p class="quiet">
            {moment(time)} · request <a href={href('requests', requestId)}>{requestId.slice(0, 8)}</a>
          </p>
        </div>
        <span class="badges">
          <button type="button" class="danger" aria-disabled={busy} onClick={remove}>
            Delete
          </button>
          <button type="button" class="primary" aria-disabled={busy} onClick={replay}>
            Replay
          </button>
        </span>
      </header>
      <Problem error={error} />
      <Notice tone="warn">{cause}</Notice>
      {message ? <MessageParts message={message} /> : <Notice tone="info">A later release stored its message.</Notice>}
    </section>
  );
}

interface PagerProps {
  offset: number;
  total: number;
  onTurn(offset: number): void;
}

function Pager({ offset, total, onTurn }: PagerProps): VNode {
  return (
    <footer class="spread">
      <button type="button" class="small" disabled={offset === 0} onClick={() => onTurn(offset - PAGE)}>
        Newer
      </button>
      <span class="quiet">
        {number(Math.min(offset + 1, total))}–{number(Math.min(offset + PAGE, total))} of {number(total)}
      </span>
      <button type="button" class="small" disabled={offset + PAGE >= total} onClick={() => onTurn(offset + PAGE)}>
        Older
      </button>
    </footer>
  );
}

export function DeadLetters({ id, captures }: { id: string | undefined; captures: boolean }): VNode {
  const [offset, setOffset] = useState(0);
  const [gone, setGone] = useState<{ readonly id: string; readonly requestId?: string }>();
  const polled = usePolled<{ total: number; letters: Letter[] }>(`dead-letters?offset=${offset}&limit=${PAGE}`);
  if (!polled.data) return <Pending polled={polled} />;
  const { total, letters } = polled.data;
  // None opens by itself: a newer letter could take its place just as Replay or Delete is pressed.
  const opened = id === gone?.id ? undefined : id;
  return (
    <section class="page">
      <Heading
        title="Dead letters"
        about="Messages that could go no further. A replay begins at the step that failed."
      />
      {gone && (
        <Notice tone="good">
          {gone.requestId ? 'Replayed. If it fails again, it comes back here. ' : 'Deleted.'}
          {gone.requestId && captures && <a href={href('requests', gone.requestId)}>Open its trace →</a>}
        </Notice>
      )}
      {total === 0 ? (
        <Empty title="No dead letters">
          <p>
            When a message fails and no client is there to hear of it, it is kept here until you replay or delete it.
          </p>
        </Empty>
      ) : (
        <div class="halves">
          <nav class="card letters" aria-label="Dead letters">
            {letters.map((letter) => (
              <a key={letter.id} href={href('dead-letters', letter.id)} aria-current={letter.id === opened && 'page'}>
                <strong>{letter.step}</strong>
                <span class="quiet">{moment(letter.time)}</span>
                <small>{letter.cause}</small>
              </a>
            ))}
            {(total > PAGE || offset > 0) && <Pager offset={offset} total={total} onTurn={setOffset} />}
          </nav>
          {opened ? (
            <Opened
              key={opened}
              id={opened}
              onGone={(requestId) => {
                setGone({ id: opened, requestId });
                polled.refresh();
              }}
            />
          ) : (
            <Empty title="Choose a dead letter">
              <p>You can then read its message, and replay or delete it.</p>
            </Empty>
          )}
        </div>
      )}
    </section>
  );
}
