import type { XmlAttribute } from '@ganglion/shared/xml';
import type { Action } from '../runtime/step.ts';
import { AlreadyReported } from './errors.ts';
import type { Site } from './site.ts';
import { reportStrays } from './strays.ts';

/** An element's attributes and children that no field has taken yet. */
export interface Unread {
  readonly attributes: Set<XmlAttribute>;
  readonly children: Set<Site>;
}

/** One part of an element. The same declaration reads it, checks it and documents it. */
export interface Field<T> {
  /** `content` fields are read last, and take what the others have left. */
  readonly kind: 'attribute' | 'child' | 'content';
  /** Its name in XML, when that is not its key among the fields. */
  readonly name?: string;
  readonly doc: string;
  /** For the reference: its type, how often it occurs, its default. */
  readonly signature: string;
  /** A child element's own fields. */
  readonly fields?: Fields;
  read(site: Site, name: string, unread: Unread): T;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;
export type Values<F extends Fields> = { readonly [Key in keyof F]: F[Key] extends Field<infer T> ? T : never };

/** Turns an element into something. */
export interface Reader<T> {
  readonly fields: Fields;
  read(site: Site): T;
}

/** Declares an element by its fields. `build` runs only if they are all sound, and throws `ConfigError` if not. */
export function element<F extends Fields>(fields: F): Reader<Values<F>>;
export function element<F extends Fields, T>(fields: F, build: (values: Values<F>, site: Site) => T): Reader<T>;
export function element(fields: Fields, build?: (values: Values<Fields>, site: Site) => unknown): Reader<unknown> {
  const inOrder = Object.entries(fields).sort(
    ([, a], [, b]) => Number(a.kind === 'content') - Number(b.kind === 'content'),
  );
  return {
    fields,
    read(site) {
      const unread: Unread = { attributes: new Set(site.element.attributes), children: new Set(site.children()) };
      const results = inOrder.map(
        ([key, field]) => [key, site.attempt(() => field.read(site, field.name ?? key, unread))] as const,
      );
      reportStrays(site, fields, unread);
      if (results.some(([, result]) => !result)) throw new AlreadyReported();
      const values = Object.fromEntries(results.map(([key, result]) => [key, result?.value]));
      const built = site.attempt(() => (build ? build(values, site) : values));
      if (!built) throw new AlreadyReported();
      return built.value;
    },
  };
}

interface Declaration<F extends Fields, T> {
  /** The element's local name. */
  readonly element: string;
  /** Other names for the same element. */
  readonly aliases?: readonly string[];
  /** For the reference: what it does, in a sentence or two. */
  readonly summary: string;
  readonly fields: F;
  build(values: Values<F>, site: Site): T;
}

/** Shown in the reference, and run as a test. */
export interface Example {
  /** Mediators, run as a proxy's in-sequence and followed by `<respond/>`. */
  readonly flow: string;
  /** Further top-level elements that the flow needs. */
  readonly definitions?: string;
  /** Further files of the project, by path. */
  readonly files?: Readonly<Record<string, string>>;
  /** SQL that sets up the database at `jdbc:postgresql://db.example/shop`. */
  readonly database?: string;
  /** The request's body: JSON or plain XML. `http://backend.example/` echoes what it is sent. */
  readonly request: string;
  /** The response's body, exactly. */
  readonly response: string;
}

export interface Mediator extends Reader<Action> {
  readonly element: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
  readonly example: Example;
}

export function defineMediator<F extends Fields>(
  declaration: Declaration<F, Action> & { readonly example: Example },
): Mediator {
  return { ...declaration, ...element(declaration.fields, declaration.build) };
}

/** A top-level element. Building one defines names, routes or hooks. */
export interface Artifact extends Reader<void> {
  readonly element: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
}

export function defineArtifact<F extends Fields>(declaration: Declaration<F, void>): Artifact {
  return { ...declaration, ...element(declaration.fields, declaration.build) };
}

export function byElementName<T extends Mediator | Artifact>(declarations: readonly T[]): ReadonlyMap<string, T> {
  return new Map(declarations.flatMap((each) => [each.element, ...(each.aliases ?? [])].map((name) => [name, each])));
}

/** The names of the mediators and artifacts, and of the sequences that a service holds. */
export function vocabularyOf(declarations: readonly (Mediator | Artifact)[]): ReadonlySet<string> {
  return new Set([...byElementName(declarations).keys(), 'inSequence', 'outSequence', 'faultSequence']);
}
