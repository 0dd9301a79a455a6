export * from './ingress.ts';
export { describeJob, submitJob, takeAsyncPreference } from './jobs.ts';
export { listen } from './listen.ts';
export { receiveBody, sendReply } from './socket.ts';
