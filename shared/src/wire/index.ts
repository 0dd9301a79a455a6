export * from './frame.ts';
export * from './message.ts';
export { VALUE } from './values.ts';
