export * from './ingress.ts';
