export * from './ingress.ts';
export { describeJob } from './jobs.ts';
export { listen } from './listen.ts';
export { receiveBody, sendReply } from './socket.ts';
