import { constants, copyFileSync, lstatSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { systemReason } from '@ganglion/shared/telemetry';

const STARTER = new URL('../../starter/', import.meta.url);

/** Copies the starter project into a folder, unless one of its names is taken there. Gives what to tell the user. */
export function init(folder: string): string {
  const names = readdirSync(STARTER);
  try {
    mkdirSync(folder, { recursive: true });
    const taken = names.find((name) => lstatSync(join(folder, name), { throwIfNoEntry: false }));
    if (taken) throw new Error(`${join(folder, taken)} already exists, so nothing was written; name another folder`);
    for (const name of names) copyFileSync(new URL(name, STARTER), join(folder, name), constants.COPYFILE_EXCL);
  } catch (error) {
    const reason = systemReason(error);
    throw reason ? new Error(`cannot write a project in ${folder}: ${reason}`) : error;
  }
  const argument = /^[\w./\\:-]+$/.test(folder) ? folder : `"${folder}"`;
  return [
    `Wrote ${names.map((name) => join(folder, name)).join(' and ')}. Next:`,
    '',
    `  ganglion test ${argument}`,
    `  ganglion run ${argument} --watch`,
    '  curl localhost:8280/shop/hello/Ada',
  ].join('\n');
}
