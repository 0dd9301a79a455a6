import type { FlowList, Submitted } from '@ganglion/shared/console';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api, useAction, usePolled } from '../api.ts';
import { duration } from '../format.ts';
import { Heading } from '../parts/layout.tsx';
import { AnswerParts } from '../parts/message.tsx';
import { Empty, Pending, Problem, Status } from '../parts/notices.tsx';
import { href } from '../route.ts';
import { type Draft, draftFor, hasBody, submissionOf } from './draft.ts';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** What was last typed for each flow, so that a look at a trace loses nothing. */
const drafts = new Map<string | undefined, Draft>();
let lastAddress: string | undefined;

function Response({ response, captures }: { response: Submitted; captures: boolean }): VNode {
  const { status, durationMs, requestId } = response;
  return (
    <section class="card inspector" aria-label="Response">
      <header class="spread">
        <h2>
          Response <Status status={status} /> <span class="quiet">{duration(durationMs)}</span>
        </h2>
        {requestId && captures && <a href={href('requests', requestId)}>Open its trace →</a>}
      </header>
      <AnswerParts answer={response} />
    </section>
  );
}

interface FormProps {
  list: FlowList;
  address: string | undefined;
  onResponse(response: Submitted | undefined): void;
}

function Form({ list: { flows, listeners }, address, onResponse }: FormProps): VNode {
  const reachable = flows.filter(({ sample }) => sample);
  const flow = reachable.find((each) => each.address === (address ?? lastAddress)) ?? reachable[0];
  lastAddress = flow?.address;
  const [draft, setDraft] = useState(drafts.get(flow?.address) ?? draftFor(flow?.sample));
  const { run, busy, error } = useAction();
  const change = (changes: Partial<Draft>): void => {
    drafts.set(flow?.address, { ...draft, ...changes });
    setDraft({ ...draft, ...changes });
  };
  const field = (name: 'method' | 'path' | 'headers' | 'body' | 'listener') => ({
    value: draft[name],
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => change({ [name]: currentTarget.value }),
  });
  const submit = (event: Event): void => {
    event.preventDefault();
    run(async () => {
      onResponse(undefined);
      onResponse(await api<Submitted>('requests', 'POST', submissionOf(draft)));
    });
  };
  return (
    <form
      class="card padded stack"
      onSubmit={submit}
      onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && submit(event)}
    >
      <label>
        Flow
        <select value={flow?.address} onChange={(event) => location.replace(href('send', event.currentTarget.value))}>
          {reachable.map((each) => (
            <option key={each.address} value={each.address}>
              {each.group}: {each.title}
            </option>
          ))}
        </select>
      </label>
      <div class="target">
        <label>
          Method
          <select {...field('method')}>
            {METHODS.map((method) => (
              <option key={method}>{method}</option>
            ))}
          </select>
        </label>
        <label>
          Path and query
          <input class="mono" required spellcheck={false} {...field('path')} />
        </label>
      </div>
      <label>
        Headers
        <textarea
          rows={3}
          spellcheck={false}
          placeholder={'Accept: application/json\nPrefer: respond-async'}
          {...field('headers')}
        />
      </label>
      {hasBody(draft) && (
        <label>
          Body
          <textarea
            rows={10}
            spellcheck={false}
            placeholder="JSON, XML or text. Its Content-Type is guessed unless you give one."
            {...field('body')}
          />
        </label>
      )}
      {listeners.length > 0 && (
        <label>
          Through
          <select {...field('listener')}>
            <option value="">The main port</option>
            {listeners.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
      )}
      <Problem error={error} />
      <div class="spread">
        <label class="check">
          <input type="checkbox" checked={draft.secure} onChange={() => change({ secure: !draft.secure })} />
          As if over HTTPS
        </label>
        <button type="submit" class="primary" aria-disabled={busy} title="Ctrl+Enter">
          {busy ? 'Waiting…' : 'Send'}
        </button>
      </div>
    </form>
  );
}

export function Send({ address, captures }: { address: string | undefined; captures: boolean }): VNode {
  const polled = usePolled<FlowList>('flows', 3000);
  const [response, setResponse] = useState<Submitted>();
  if (!polled.data) return <Pending polled={polled} />;
  return (
    <section class="page">
      <Heading
        title="Send a request"
        about="It runs on the deployed configuration as a client's would, with real effects."
      />
      <div class="halves">
        <Form list={polled.data} address={address} onResponse={setResponse} />
        <div aria-live="polite">
          {response ? (
            <Response response={response} captures={captures} />
          ) : (
            <Empty title="No response yet">
              <p>The response appears here{captures && ', with a link to what each step did'}.</p>
            </Empty>
          )}
        </div>
      </div>
    </section>
  );
}
