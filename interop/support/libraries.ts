import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const POM = fileURLToPath(new URL('../pom.xml', import.meta.url));

/** Lists the jars that the peers run on. */
export const CLASSPATH_FILE = fileURLToPath(new URL('../target/classpath', import.meta.url));

/** Has Maven fetch the libraries, unless it has since the POM last changed. */
export function setup(): void {
  const listedAt = statSync(CLASSPATH_FILE, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (listedAt > statSync(POM).mtimeMs) return;
  const goal = ['dependency:build-classpath', `-Dmdep.outputFile=${CLASSPATH_FILE}`, '-Dmdep.regenerateFile'];
  execFileSync('mvn', ['--batch-mode', '--quiet', '--file', POM, ...goal], { stdio: 'inherit' });
}
