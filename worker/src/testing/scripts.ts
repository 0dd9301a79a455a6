import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { escapeText } from '@ganglion/shared/xml';
import { groovyDownloads } from '../mediators/script/remote/runtimes.ts';

/** An inline script mediator. */
export function script(code: string, language: string = 'js'): string {
  return `<script language="${language}">${escapeText(code)}</script>`;
}

/** Fetches Groovy's jars with Maven, unless they are there. */
export async function installGroovy(): Promise<void> {
  for (const args of groovyDownloads()) {
    await promisify(execFile)('mvn', args).catch((cause: unknown) => {
      throw new Error(`The Groovy tests need Java and Maven. Install them, or run: mvn ${args.join(' ')}`, { cause });
    });
  }
}
