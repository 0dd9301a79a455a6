export { cache } from './cache.ts';
export { store } from './store.ts';
export { throttle } from './throttle.ts';
