/** Runs a project's modules from its files in memory, so that each version of a configuration has its own. */

import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { fileName, fileText, type Project } from '@ganglion/shared/config';
import { describeError } from '@ganglion/shared/telemetry';
import { transform } from 'sucrase';
import { ConfigError } from '../../../compiler/index.ts';

const ENDINGS = ['', '.ts', '.mts', '.js', '.mjs', '.cjs', '.json', '/index.ts', '/index.js'];

interface Module {
  exports: unknown;
  readonly source: string;
  /** Without types. It has the source's lines. */
  readonly code: string;
}

export class Modules {
  private readonly loaded = new Map<string, Module>();

  constructor(private readonly project: Project) {}

  /** What the file of that name exports. */
  load(name: string): unknown {
    const known = this.loaded.get(name);
    if (known) return known.exports;
    const path = this.project.pathOf(name);
    try {
      return this.run(name, resolve(path));
    } catch (error) {
      this.loaded.delete(name);
      if (error instanceof ConfigError) throw error;
      throw new ConfigError('invalid-module', `${path} cannot be loaded: ${describeError(error)}`);
    }
  }

  /** The lines on which a class was written, types included. Empty for one that is not the project's. */
  sourceOf(type: unknown): string {
    const text = String(type);
    for (const { source, code } of this.loaded.values()) {
      const start = code.indexOf(text);
      if (start < 0) continue;
      const first = code.slice(0, start).split('\n').length - 1;
      return source
        .split('\n')
        .slice(first, first + text.split('\n').length)
        .join('\n');
    }
    return '';
  }

  private run(name: string, filename: string): unknown {
    const source = fileText(this.project.files.get(name) ?? Buffer.alloc(0));
    const code = name.endsWith('.json')
      ? `module.exports = JSON.parse(${JSON.stringify(source)})`
      : toCommonJs(name, source);
    const module: Module = { exports: {}, source, code };
    this.loaded.set(name, module);
    const require = (specifier: string): unknown =>
      specifier.startsWith('.') ? this.sibling(specifier, name) : this.installed(specifier, name, filename);
    const scope = { exports: module.exports, module, require, __filename: filename, __dirname: dirname(filename) };
    compileFunction(code, Object.keys(scope), { filename })(...Object.values(scope));
    return module.exports;
  }

  private sibling(specifier: string, from: string): unknown {
    const path = fileName(specifier, from);
    // TypeScript has `./a.js` stand for `a.ts`.
    const candidates = [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, 'ts')];
    const name = candidates.map((each) => fileName(each)).find((each) => this.project.files.has(each));
    if (name === undefined) throw this.missing(specifier, from, 'is not in the project');
    return this.load(name);
  }

  /** A worker that fetched the configuration has no project folder, so it looks where it runs and where it lies. */
  private installed(specifier: string, from: string, filename: string): unknown {
    // Its API is all types.
    if (specifier === 'ganglion') return {};
    const places = [filename, join(process.cwd(), 'index.js'), import.meta.url].map((place) => createRequire(place));
    const require = places.find((place) => isBuiltin(specifier) || isInstalled(specifier, place));
    if (!require) throw this.missing(specifier, from, 'is not installed; run "npm install" wherever Ganglion runs');
    return require(specifier);
  }

  private missing(specifier: string, from: string, reason: string): ConfigError {
    return new ConfigError('missing-module', `${this.project.pathOf(from)} imports "${specifier}", which ${reason}`);
  }
}

function toCommonJs(name: string, source: string): string {
  const transforms = /ts$/.test(name) ? (['typescript', 'imports'] as const) : (['imports'] as const);
  return transform(source, { transforms: [...transforms], disableESTransforms: true }).code;
}

function isInstalled(specifier: string, require: NodeJS.Require): boolean {
  try {
    return Boolean(require.resolve(specifier));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return false;
    throw error;
  }
}
