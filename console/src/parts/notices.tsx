import type { ComponentChildren, VNode } from 'preact';
import type { ApiError, Polled } from '../api.ts';
import { sentence } from '../format.ts';

export type Tone = 'good' | 'warn' | 'bad' | 'info';

export function Notice({ tone, children }: { tone: Tone; children: ComponentChildren }): VNode {
  return (
    <p class="notice" data-tone={tone} role={tone === 'bad' ? 'alert' : 'status'}>
      {children}
    </p>
  );
}

export function Problem({ error }: { error: ApiError | undefined }): VNode | null {
  return error ? <Notice tone="bad">{sentence(error.message)}</Notice> : null;
}

/** In place of what has not been had yet. */
export function Pending({ polled: { error } }: { polled: Polled<unknown> }): VNode {
  return error ? <Problem error={error} /> : <p class="loading">Loading…</p>;
}

export function Empty({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="card empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Status({ status }: { status: number }): VNode {
  return (
    <span class="badge" data-tone={status >= 500 ? 'bad' : status >= 400 ? 'warn' : 'good'}>
      {status}
    </span>
  );
}
