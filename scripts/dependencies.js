// `npm run dependencies`: run it after changing what a workspace depends on.
import { copyDependenciesToRoot } from './workspaces.js';

copyDependenciesToRoot();
