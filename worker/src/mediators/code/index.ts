import type { Mediator } from '../../compiler/index.ts';
import { classMediator } from './class.ts';
import { pojoCommand } from './pojo-command.ts';
import { spring } from './spring.ts';

export const CODE_MEDIATORS: readonly Mediator[] = [classMediator, pojoCommand, spring];
