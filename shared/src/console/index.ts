/** What the admin API tells the console. Types only, so that the page and the server share them without code. */
export type * from './cluster.ts';
export type * from './flows.ts';
export type * from './requests.ts';
