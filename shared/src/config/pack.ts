import { ProjectError } from './problems.ts';
import { assemble, type Project } from './project.ts';
import { NO_SECRETS, type Secrets } from './server/secrets.ts';
import type { ServerSettings } from './server/settings.ts';

const VERSION = 1;

interface Packed {
  readonly version: number;
  readonly main: string | undefined;
  readonly server: ServerSettings;
  readonly files: readonly (readonly [name: string, base64: string])[];
}

/** The form in which a process publishes its configuration to the others. It holds no secret. */
export function packProject({ main, server, files }: Project): Buffer {
  const encoded = [...files].map(([name, bytes]) => [name, bytes.toString('base64')] as const);
  const packed: Packed = { version: VERSION, main, server, files: encoded };
  return Buffer.from(JSON.stringify(packed));
}

/** `secrets` are those of the project that this process read from its own disk, if it read one. */
export function unpackProject(packed: Buffer, secrets: Secrets = NO_SECRETS): Project {
  const { version, main, server, files }: Packed = JSON.parse(packed.toString());
  if (version !== VERSION) {
    throw new ProjectError(
      `the configuration was published in format ${version}, but this release reads format ${VERSION}; upgrade it`,
    );
  }
  const decoded = new Map(files.map(([name, base64]) => [name, Buffer.from(base64, 'base64')]));
  return assemble({ main, server, files: decoded }, secrets);
}
