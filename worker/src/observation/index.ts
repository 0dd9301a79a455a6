export { observedCall } from './calls.ts';
export { FAULTS, workerMetrics } from './metrics.ts';
export { FlowSpans } from './spans.ts';
