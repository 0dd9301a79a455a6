import { ConfigError } from './errors.ts';
import { didYouMean } from './suggest.ts';

export function unknownElement(what: 'mediator' | 'artifact', name: string, known: Iterable<string>): ConfigError {
  return new ConfigError(`unknown-${what}`, `there is no such ${what}${didYouMean(name, known)}`);
}
