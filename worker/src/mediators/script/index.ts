import type { Mediator } from '../../compiler/index.ts';
import { script } from './script.ts';

export const SCRIPT_MEDIATORS: readonly Mediator[] = [script];
