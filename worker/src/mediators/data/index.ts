import type { Mediator } from '../../compiler/index.ts';
import { dbLookup } from './db-lookup.ts';
import { dbReport } from './db-report.ts';
import { transaction } from './transaction.ts';

export const DATA_MEDIATORS: readonly Mediator[] = [dbLookup, dbReport, transaction];
