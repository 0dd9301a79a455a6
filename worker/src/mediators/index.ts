import type { Mediator } from '../compiler/index.ts';
import * as code from './code/index.ts';
import * as data from './data/index.ts';
import * as fanout from './fanout/index.ts';
import * as flow from './flow/index.ts';
import * as payload from './payload/index.ts';
import * as properties from './properties/index.ts';
import * as script from './script/index.ts';
import * as sending from './sending/index.ts';
import * as state from './state/index.ts';
import * as transform from './transform/index.ts';

/** Every mediator, by element name. A folder's `index.ts` lists its mediators, and exports nothing else. */
export const MEDIATORS: readonly Mediator[] = [
  code,
  data,
  fanout,
  flow,
  payload,
  properties,
  script,
  sending,
  state,
  transform,
]
  .flatMap((folder) => Object.values<Mediator>(folder))
  .sort((a, b) => (a.element.toLowerCase() < b.element.toLowerCase() ? -1 : 1));
