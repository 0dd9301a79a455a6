import type { PathPattern } from './patterns.ts';
import type { Routes } from './routes.ts';
import { pathOf } from './target.ts';

function spell(pattern: PathPattern): string {
  switch (pattern.kind) {
    case 'exact':
      return pattern.text;
    case 'prefix':
      return `${pattern.text}/*`;
    case 'extension':
      return `/*${pattern.text}`;
    case 'template': {
      const variables = pattern.variables.map(({ name, followedBy }) => `{${name}}${followedBy}`);
      return pathOf(`${pattern.start}${variables.join('')}${pattern.open ? '*' : ''}`);
    }
    case 'any':
      return '/*';
  }
}

/** The paths that proxies and resources serve, such as `/orders/{id}`, by service address. */
export function routeTemplates({ proxies, apis }: Routes): Map<string, string> {
  const templates = new Map([...proxies].map(([name, service]) => [service, `/services/${name}`]));
  for (const { base, resources } of apis) {
    for (const { service, pattern } of resources) templates.set(service, `${base}${spell(pattern)}` || '/');
  }
  return templates;
}
