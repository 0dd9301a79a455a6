import type { Site } from '../compiler/index.ts';
import type { Program } from '../runtime/index.ts';

/** Works something out once for each configuration. */
export function perProgram<T>(make: (program: Program) => T): (program: Program) => T {
  const made = new WeakMap<Program, T>();
  return (program) => {
    const value = made.get(program) ?? make(program);
    made.set(program, value);
    return value;
  };
}

export const mediatorsOf = perProgram(({ outline }) => new Set(outline.mediators.map(({ address }) => address)));

/** By address. */
export const elementsOf = perProgram(({ outline }) => {
  const within = (site: Site): Site[] => [site, ...site.children().flatMap(within)];
  return new Map(outline.artifacts.flatMap(within).map(({ address, element }) => [address, element]));
});
