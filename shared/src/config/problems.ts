import { posix } from 'node:path';
import type { Diagnostic } from './diagnostic.ts';

/** Collects what goes wrong in reading a project, under the names by which the user knows its files. */
export class Problems {
  constructor(
    private readonly folder: string,
    readonly diagnostics: Diagnostic[] = [],
  ) {}

  /** A copy with some more. */
  with(diagnostics: readonly Diagnostic[]): Problems {
    return new Problems(this.folder, [...this.diagnostics, ...diagnostics]);
  }

  pathOf(name: string): string {
    return posix.join(this.folder, name);
  }

  report(
    severity: Diagnostic['severity'],
    name: string,
    code: string,
    message: string,
    { line = 1, column = 1 }: { readonly line?: number; readonly column?: number } = {},
  ): void {
    this.diagnostics.push({ severity, file: this.pathOf(name), line: line || 1, column: column || 1, code, message });
  }
}

/** A project that cannot be read at all. Its message is one plain line. */
export class ProjectError extends Error {}
