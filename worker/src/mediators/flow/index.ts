import type { Mediator } from '../../compiler/index.ts';
import { callTemplate } from './call-template.ts';
import { conditionalRouter } from './conditional-router.ts';
import { drop } from './drop.ts';
import { filter } from './filter.ts';
import { inMediator } from './in.ts';
import { log } from './log.ts';
import { loopback } from './loopback.ts';
import { outMediator } from './out.ts';
import { respond } from './respond.ts';
import { sequence } from './sequence.ts';
import { switchMediator } from './switch.ts';
import { throwError } from './throw-error.ts';

export const FLOW_MEDIATORS: readonly Mediator[] = [
  sequence,
  callTemplate,
  inMediator,
  outMediator,
  loopback,
  respond,
  drop,
  throwError,
  filter,
  log,
  switchMediator,
  conditionalRouter,
];
