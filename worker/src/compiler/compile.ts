import { byLocation, type Diagnostic, type Limits, type Project } from '@ganglion/shared/config';
import { type DialectName, dialectNamed } from '@ganglion/shared/dialect';
import { compileArtifacts } from '../artifacts/compile.ts';
import { ARTIFACTS } from '../artifacts/index.ts';
import { MEDIATORS } from '../mediators/index.ts';
import type { Program } from '../runtime/program.ts';
import { Compiler } from './compiler.ts';
import { byElementName, vocabularyOf } from './declaration.ts';

export interface CompileOptions {
  readonly dialect: DialectName;
  readonly limits: Limits;
}

export interface Compilation {
  /** Not to be run if there are errors. */
  readonly program: Program;
  /** Every mistake, in the order of files and lines. */
  readonly diagnostics: readonly Diagnostic[];
}

export async function compile(
  project: Project,
  { dialect: dialectName, limits }: CompileOptions,
): Promise<Compilation> {
  const vocabulary = vocabularyOf([...MEDIATORS, ...ARTIFACTS]);
  const compiler = new Compiler(project, dialectNamed(dialectName), limits, byElementName(MEDIATORS), vocabulary);
  compileArtifacts(compiler);
  await compiler.link();
  const { dialect, routes, catalog, content, blocks, alwaysReadsOperationScope, onStart, whileCurrent } = compiler;
  const diagnostics = [...project.diagnostics, ...compiler.diagnostics].sort(byLocation);
  return {
    diagnostics,
    program: {
      id: `${dialectName}-${project.hash}`,
      project,
      dialectName,
      dialect,
      limits,
      routes,
      catalog,
      content,
      outline: compiler.outline,
      blocks,
      alwaysReadsOperationScope,
      onStart,
      whileCurrent,
    },
  };
}
