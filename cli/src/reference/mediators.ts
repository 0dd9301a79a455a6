import { extname } from 'node:path';
import {
  ARTIFACTS,
  type Artifact,
  type Example,
  type Fields,
  MEDIATORS,
  type MediatorDeclaration,
} from '@ganglion/worker';
import { codeBlock, GENERATED, page, prose, table } from './markdown.ts';

type Declaration = Artifact | MediatorDeclaration;

/** A child element with fewer fields is spelt out wherever it occurs. */
const WORTH_A_LINK = 3;

/** An element that several hold, such as an endpoint, is described where it first occurs and linked to after that. */
class Tables {
  private readonly places = new Map<Fields, string>();

  /** Names the section that describes these fields, ahead of its turn. */
  reserve(fields: Fields, heading: string): void {
    this.places.set(fields, link(heading));
  }

  of(fields: Fields, heading: string): string | undefined {
    const rows = this.rows(fields, '', heading);
    return rows.length > 0 ? table(['Part', 'Takes', 'Meaning'], rows) : undefined;
  }

  private rows(fields: Fields, path: string, heading: string): string[][] {
    return Object.entries(fields).flatMap(([key, { kind, name = key, signature, doc, fields: inner = {} }]) => {
      if (kind === 'content') return [[path ? `inside \`${path.slice(0, -1)}\`` : 'content', signature, doc]];
      if (kind === 'attribute') return [[`\`${path}@${name}\``, signature, doc]];
      const part = `\`${path}${name}\``;
      const [first, ...others] = Object.values(inner);
      if (first?.kind === 'content' && !first.doc && others.length === 0)
        return [[part, `${first.signature}, ${signature}`, doc]];
      const place = this.places.get(inner);
      if (place) return [[part, signature, `${doc} As ${place}.`]];
      if (others.length + 1 >= WORTH_A_LINK) this.places.set(inner, `${part} in ${link(heading)}`);
      return [[part, signature, doc], ...this.rows(inner, `${path}${name}/`, heading)];
    });
  }
}

function link(heading: string): string {
  return `[${heading}](#${heading.toLowerCase().replaceAll(' ', '-')})`;
}

function headingOf(declaration: Declaration): string {
  const { element } = declaration;
  return !('example' in declaration) && MEDIATORS.some((each) => each.element === element)
    ? `${element} definition`
    : element;
}

function shown({ flow, definitions, files = {}, request, response }: Example): string[] {
  const isShort = (text: string): boolean => text.length < 100 && !/[\n`]|^$/.test(text);
  const exchange =
    isShort(request) && isShort(response)
      ? [`\`${request}\` gives \`${response}\``]
      : [
          'Request:',
          codeBlock('', request),
          ...(response ? ['Response:', codeBlock('', response)] : ['The response is empty.']),
        ];
  return [
    codeBlock('xml', flow),
    ...(definitions ? ['With:', codeBlock('xml', definitions)] : []),
    ...Object.entries(files).flatMap(([name, text]) => [`With \`${name}\`:`, codeBlock(extname(name).slice(1), text)]),
    ...exchange,
  ];
}

export function mediatorsPage(): string {
  const tables = new Tables();
  for (const artifact of ARTIFACTS) tables.reserve(artifact.fields, headingOf(artifact));
  const section = (declaration: Declaration): (string | undefined)[] => {
    const { summary, aliases = [], fields } = declaration;
    const heading = headingOf(declaration);
    const also = aliases.length > 0 ? ` Also written \`${aliases.join('`, `')}\`.` : '';
    const example = 'example' in declaration ? shown(declaration.example) : [];
    return [`### ${heading}`, prose(summary) + also, tables.of(fields, heading), ...example];
  };
  const index = (declarations: readonly Declaration[]): string => declarations.map(headingOf).map(link).join(' · ');
  return page(
    '# Mediator reference',
    GENERATED,
    `**Mediators:** ${index(MEDIATORS)}`,
    `**Top-level elements:** ${index(ARTIFACTS)}`,
    'In the tables, `@name` is an attribute and `a/b` is a child `<b>` of `<a>`. Every element also accepts\n' +
      '`description`, `trace` and `statistics`, which change nothing. [Expressions](expressions.md) describes XPath,\n' +
      '`json-eval(…)` and `${…}`.',
    "Each example runs as a test: as a proxy's in-sequence, followed by `<respond/>`. In them,\n" +
      '`http://backend.example/` echoes what it is sent.',
    '## Mediators',
    ...MEDIATORS.flatMap(section),
    '## Top-level elements',
    ...ARTIFACTS.flatMap(section),
  );
}
