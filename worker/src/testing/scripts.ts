import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { requireCommand } from '@ganglion/shared/testing';
import { escapeText } from '@ganglion/shared/xml';
import { groovyDownloads } from '../mediators/script/remote/runtimes.ts';

/** An inline script mediator. */
export function script(code: string, language: string = 'js'): string {
  return `<script language="${language}">${escapeText(code)}</script>`;
}

/** Fetches Groovy's jars with Maven, unless they are there. */
export async function installGroovy(): Promise<void> {
  requireCommand('java', { apt: 'default-jre-headless', brew: 'openjdk' });
  for (const args of groovyDownloads()) {
    await promisify(execFile)(requireCommand('mvn', { apt: 'maven', brew: 'maven' }), args);
  }
}
