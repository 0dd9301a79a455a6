import { readFileSync } from 'node:fs';
import { fileText, LONGEST_TIMER_MS, type Location } from '@ganglion/shared/config';
import { didYouMean } from '@ganglion/worker';
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { Mistake } from '../suite.ts';

interface Source {
  readonly file: string;
  readonly document: Document;
  readonly lines: LineCounter;
}

function locate({ file, lines }: Source, offset: number): Location {
  const { line, col } = lines.linePos(offset);
  return { file, line: line || 1, column: col || 1 };
}

/** A value in a YAML file. It knows where it was written, and keeps a number's digits. */
export class Entry {
  private readonly node: unknown;

  private constructor(
    private readonly source: Source,
    node: unknown,
    readonly name: string,
    readonly at: Location,
    /** The collections that it lies in. */
    private readonly above: readonly unknown[],
  ) {
    this.node = isAlias(node) ? node.resolve(source.document) : node;
    if (isAlias(node) && !this.node) this.refuse(`no anchor is named "${node.source}"; quote text that starts with *`);
    if (above.includes(this.node)) this.refuse('it contains itself');
  }

  static read(file: string): Entry {
    const lines = new LineCounter();
    const document = parseDocument(fileText(readFileSync(file)), { lineCounter: lines, prettyErrors: false });
    const source = { file, document, lines };
    const [error] = document.errors;
    if (error) throw new Mistake(locate(source, error.pos[0]), error.message);
    return new Entry(source, document.contents, 'the file', locate(source, 0), []);
  }

  get kind(): 'map' | 'list' | 'string' | 'number' | 'boolean' | 'null' {
    if (isMap(this.node)) return 'map';
    if (isSeq(this.node)) return 'list';
    if (!isScalar(this.node) || this.node.value === null) return 'null';
    const type = typeof this.node.value;
    return type === 'number' || type === 'boolean' ? type : 'string';
  }

  /** Such as `!contains`. */
  get tag(): string | undefined {
    return isNode(this.node) && this.node.tag?.startsWith('!') ? this.node.tag : undefined;
  }

  refuse(reason: string): never {
    throw new Mistake(this.at, `${this.name}: ${reason}`);
  }

  /** The scalar as it was written, so that `1.50` stays that. */
  scalar(): string {
    if (!isScalar(this.node) || this.kind === 'null') return this.refuse('give it a text');
    return this.node.source ?? String(this.node.value);
  }

  text(): string {
    return this.tag ? this.refuse(`${this.tag} cannot be used here`) : this.scalar();
  }

  integer(least: number, most: number = LONGEST_TIMER_MS): number {
    const value = this.kind === 'number' ? Number(this.text()) : Number.NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    return this.refuse(`give it a whole number from ${least} to ${most}`);
  }

  boolean(): boolean {
    return this.kind === 'boolean' ? /^true$/i.test(this.text()) : this.refuse('give it true or false');
  }

  oneOf<T extends string>(choices: readonly T[]): T {
    return choices.find((choice) => choice === this.text()) ?? this.refuse(`give it one of ${choices.join(', ')}`);
  }

  list(): Entry[] {
    if (!isSeq(this.node)) return this.refuse('give it a list');
    return this.node.items.map((item, index) => this.below(item, `${this.name}[${index}]`, item));
  }

  members(): Entry[] {
    if (!isMap(this.node)) return this.refuse('give it names with values');
    return this.node.items.map(({ key, value }) => this.below(value, this.below(key, this.name, key).text(), key));
  }

  /** Its members by name. Any that is not listed is a mistake. */
  fields<Required extends string, Optional extends string>(
    required: readonly Required[],
    optional: readonly Optional[],
  ): Record<Required, Entry> & Partial<Record<Optional, Entry>> {
    const known: string[] = [...required, ...optional];
    const members = this.members();
    for (const { name, at } of members.filter((member) => !known.includes(member.name))) {
      throw new Mistake(at, `unknown key "${name}"${didYouMean(name, known) || `; use ${known.join(', ')}`}`);
    }
    const absent = required.find((name) => !members.some((member) => member.name === name));
    if (absent) this.refuse(`add "${absent}"`);
    return Object.fromEntries(members.map((member) => [member.name, member])) as Record<Required | Optional, Entry>;
  }

  private below(node: unknown, name: string, place: unknown): Entry {
    const at = isNode(place) && place.range ? locate(this.source, place.range[0]) : this.at;
    return new Entry(this.source, node, name, at, [...this.above, this.node]);
  }
}
