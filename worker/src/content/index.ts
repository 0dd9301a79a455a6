export * from './content.ts';
export * from './soap.ts';
