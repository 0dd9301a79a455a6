import type { Mediator } from '../../compiler/index.ts';
import { aggregate } from './aggregate.ts';
import { clone } from './clone.ts';
import { foreach } from './foreach.ts';
import { iterate } from './iterate.ts';
import { scatterGather } from './scatter-gather.ts';

export const FANOUT_MEDIATORS: readonly Mediator[] = [clone, iterate, aggregate, foreach, scatterGather];
