import { ConfigError } from '../compiler/index.ts';

export function checkArity(name: string, given: number, [min, max]: readonly [number, number]): void {
  if (given >= min && given <= max) return;
  const range = min === max ? `${min}` : `${min} ${max - min > 1 ? 'to' : 'or'} ${max}`;
  throw new ConfigError('invalid-value', `${name}() takes ${range} argument${max === 1 ? '' : 's'}, not ${given}`);
}
