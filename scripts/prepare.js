// Makes the checkout ready to be packed. npm runs this for `npm pack` and for an install from a git URL,
// but also after every install in a checkout, where there is nothing to do.
import { existsSync } from 'node:fs';
import { importByPath } from './workspaces.js';

const { npm_command: command, npm_config_global: global, npm_config_local_prefix: project } = process.env;

if (global === 'true') {
  // npm passes --global on to the install of a git dependency's build tools, which links to a clone that it then deletes.
  if (!existsSync('cli/dist')) {
    console.error('npm cannot build during a global install: run "npm pack" on this source, and install that file');
    process.exit(1);
  }
} else if (['pack', 'publish'].includes(command) || project !== process.cwd()) {
  await import('./setup.js');
  importByPath();
}
