// Makes the checkout ready to be packed. npm runs this for `npm pack` and for an install from a git URL,
// but also after every install in a checkout, where there is nothing to do.
import { importByPath } from './workspaces.js';

const { npm_command: command, npm_config_local_prefix: project } = process.env;

if (['pack', 'publish'].includes(command) || project !== process.cwd()) {
  await import('./setup.js');
  importByPath();
}
