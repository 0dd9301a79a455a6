import type { MaybePromise } from '../../../runtime/step.ts';
import type { ScriptHost, ScriptValue } from '../engine.ts';

type Entry = { readonly value: ScriptValue } | { readonly error: unknown };

/**
 * The engine cannot be suspended, but a script does the same again when it is told the same. So to wait, or to move
 * to another process, it is abandoned and started anew, and its calls so far are answered from here without effect.
 */
export class Journal implements ScriptHost {
  private readonly entries: Entry[] = [];
  private position = 0;
  private isRecording = true;

  constructor(private readonly host: ScriptHost) {}

  call(method: string, args: readonly ScriptValue[]): MaybePromise<ScriptValue> {
    const known = this.entries[this.position++];
    if (known) return settle(known);
    let result: MaybePromise<ScriptValue>;
    try {
      result = this.host.call(method, args);
    } catch (error) {
      return this.record({ error });
    }
    if (!(result instanceof Promise)) return this.record({ value: result });
    return result.then(
      (value) => this.record({ value }),
      (error: unknown) => this.record({ error }),
    );
  }

  rewind(pass: 'again' | 'last'): this {
    this.position = 0;
    this.isRecording = pass === 'again';
    return this;
  }

  private record(entry: Entry): ScriptValue {
    if (this.isRecording) this.entries.push(entry);
    return settle(entry);
  }
}

function settle(entry: Entry): ScriptValue {
  if ('error' in entry) throw entry.error;
  return entry.value;
}
