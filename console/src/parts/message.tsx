import type { Answer, Entries, Payload } from '@ganglion/shared/console';
import { diffLines } from 'diff';
import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { indent } from './indent.ts';

interface PartProps {
  title: string;
  note?: string;
  changed?: boolean;
  open: boolean;
  children: ComponentChildren;
}

function Part({ title, note, changed, open, children }: PartProps): VNode {
  return (
    <details class="part" open={open}>
      <summary>
        {title}
        <span class="quiet">{note}</span>
        {changed && (
          <span class="badge" data-tone="info">
            changed
          </span>
        )}
      </summary>
      {children}
    </details>
  );
}

function linesOf({ text }: Payload): string {
  return text && `${indent(text)}\n`;
}

/** A payload as text. With `before`, what was taken out and put in is marked. */
export function PayloadPart({ payload, before = payload }: { payload: Payload; before?: Payload }): VNode {
  const { text, extent } = payload;
  const runs = useMemo(
    () => diffLines(linesOf(before), linesOf(payload), { ignoreWhitespace: true }),
    [before.text, text],
  );
  const note = { whole: text ? '' : 'empty', start: 'its start only', none: 'not text' }[extent];
  return (
    <Part title="Payload" note={note} changed={before !== payload} open>
      {runs.length > 0 && (
        <pre class="code" data-compared={before !== payload}>
          {runs.map(({ value, added, removed }) => {
            const Line = added ? 'ins' : removed ? 'del' : 'span';
            return value
              .slice(0, -1)
              .split('\n')
              .map((line, index) => <Line key={index}>{line || ' '}</Line>);
          })}
        </pre>
      )}
    </Part>
  );
}

/** A header may repeat, and is then compared by all its values. */
function byName(entries: Entries): Map<string, string> {
  const values = new Map<string, string>();
  for (const [name, value] of entries) values.set(name, values.has(name) ? `${values.get(name)}\n${value}` : value);
  return values;
}

interface EntriesProps {
  title: string;
  entries: Entries;
  before?: Entries;
}

/** Headers or properties. With `before`, those that changed come first and are marked. */
export function EntriesPart({ title, entries, before = entries }: EntriesProps): VNode | null {
  const [old, now] = [byName(before), byName(entries)];
  const names = [...new Set([...now.keys(), ...old.keys()])];
  const changed = names.filter((name) => old.get(name) !== now.get(name));
  if (names.length === 0) return null;
  return (
    <Part title={title} note={String(now.size)} changed={changed.length > 0} open={changed.length > 0}>
      <dl class="entries">
        {[...new Set([...changed, ...names])].map((name) => (
          <div key={name}>
            <dt>{name}</dt>
            {changed.includes(name) ? (
              <dd>
                {old.has(name) && <del>{old.get(name)}</del>}
                {now.has(name) && <ins>{now.get(name)}</ins>}
              </dd>
            ) : (
              <dd>{now.get(name)}</dd>
            )}
          </div>
        ))}
      </dl>
    </Part>
  );
}

export function AnswerParts({ answer: { payload, headers } }: { answer: Answer }): VNode {
  return (
    <>
      <PayloadPart payload={payload} />
      <EntriesPart title="Headers" entries={headers} />
    </>
  );
}
