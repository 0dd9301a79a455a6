import { oneOf, type Site } from '../../compiler/index.ts';
import type { Engine } from './engine.ts';
import type { Flavour } from './javascript/translate/index.ts';

const DEFAULT_ENGINE_SETTING = 'synapse.script.mediator.default.engine';

async function javascript(flavour: Flavour, { compiler }: Site): Promise<Engine> {
  const { javascriptEngine } = await import('./javascript/index.ts');
  return javascriptEngine(flavour, compiler.limits);
}

function plainJs(site: Site): Promise<Engine> {
  const isRhino = site.dialect.jsIsRhino || site.compiler.project.settings.get(DEFAULT_ENGINE_SETTING) === 'rhinoJs';
  return javascript(isRhino ? 'rhino' : 'graal', site);
}

async function remote(language: 'groovy' | 'python' | 'ruby', { compiler }: Site): Promise<Engine> {
  const { remoteEngine } = await import('./remote/index.ts');
  return remoteEngine(language, compiler.limits);
}

/** Loads a language's engine, by the name that the `language` attribute gives it. */
export const ENGINES = {
  js: plainJs,
  rhinoJs: (site) => javascript('rhino', site),
  nashornJs: (site) => javascript('nashorn', site),
  graalJs: (site) => javascript('graal', site),
  py: (site) => remote('python', site),
  rb: (site) => remote('ruby', site),
  groovy: (site) => remote('groovy', site),
} satisfies Record<string, (site: Site) => Promise<Engine>>;

export const languageName = oneOf(...(Object.keys(ENGINES) as (keyof typeof ENGINES)[]));
