import type { XmlAttribute, XmlElement } from '@ganglion/shared/xml';
import type { Field, Fields, Unread } from './declaration.ts';
import type { Site } from './site.ts';
import { didYouMean } from './suggest.ts';

/** Editors and runtimes put these on any element. They change nothing that a flow does. */
const DECORATIONS = new Set(['description', 'trace', 'statistics']);

/** Reports what no field took. Upstream ignores it all, but with a misspelling the flow would not run as written. */
export function reportStrays(site: Site, fields: Fields, { attributes, children }: Unread): void {
  for (const attribute of attributes) {
    if (!attribute.uri && !DECORATIONS.has(attribute.local)) reportAttribute(site, fields, attribute);
  }
  for (const { element } of children) {
    if (element.local !== 'description') reportChild(site, fields, element);
  }
}

function reportAttribute(site: Site, fields: Fields, attribute: XmlAttribute): void {
  const isAbsent = (name: string): boolean => !site.element.attributes.some(({ local }) => local === name);
  const slip = didYouMean(attribute.local, namesOf(fields, 'attribute').filter(isAbsent));
  const name = `"${attribute.local}"`;
  if (slip) site.report('error', 'unknown-attribute', `there is no attribute ${name}${slip}`, attribute);
  else site.report('warning', 'unknown-attribute', `the unknown attribute ${name} is ignored; remove it`, attribute);
}

function reportChild(site: Site, fields: Fields, child: XmlElement): void {
  const allowed = namesOf(fields, 'child');
  const fix =
    didYouMean(child.local, allowed) || (allowed.length > 0 ? `; it takes <${allowed.join('>, <')}>` : '; remove it');
  const stray = `<${child.local}> does not belong here`;
  // A name of the language is merely misplaced. Any other is misspelt, or an extension that upstream would run.
  if (site.compiler.vocabulary.has(child.local)) {
    site.report('warning', 'unused-element', `${stray} and is ignored${fix}`, child);
  } else site.report('error', 'unknown-element', `${stray}${fix}`, child);
}

function namesOf(fields: Fields, kind: Field<unknown>['kind']): string[] {
  return Object.entries(fields).flatMap(([key, field]) => (field.kind === kind ? [field.name ?? key] : []));
}
