export { Counter } from './counter.ts';
export { drawFlow } from './diagram.ts';
export { listFlows } from './flows.ts';
export { insistOnCapture, Recorder } from './recorder.ts';
export { showAnswer } from './snapshots.ts';
