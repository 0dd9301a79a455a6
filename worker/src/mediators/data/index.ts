export { dbLookup } from './db-lookup.ts';
export { dbReport } from './db-report.ts';
export { transaction } from './transaction.ts';
