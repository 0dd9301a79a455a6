export { aggregate } from './aggregate.ts';
export { clone } from './clone.ts';
export { foreach } from './foreach.ts';
export { iterate } from './iterate.ts';
export { scatterGather } from './scatter-gather.ts';
