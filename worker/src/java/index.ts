/** The parts of Java's library whose behaviour configurations rely on. */

export * from './dates/error.ts';
export * from './dates/pattern.ts';
export * from './numbers.ts';
export * from './regex/error.ts';
export * from './regex/regex.ts';
