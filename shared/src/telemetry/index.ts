export * from './conventions.ts';
export * from './errors.ts';
export * from './exposition.ts';
export * from './instruments.ts';
export * from './logger.ts';
export * from './tracer.ts';
