import type { Message } from '@ganglion/shared/message';
import { integer, type ValueType } from '../../compiler/index.ts';
import { dynamicText } from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';

export type Count = (message: Message) => number;

export const count: ValueType<Count> = {
  name: 'integer or {expression}',
  parse(text, site) {
    const value = dynamicText.parse(text, site);
    if (value.literal !== undefined) {
      const fixed = integer.parse(value.literal, site);
      return () => fixed;
    }
    return (message) => {
      // XPath prints its numbers as doubles.
      const result = value.text(message) ?? '';
      if (result.trim() === '' || !Number.isFinite(Number(result))) throw new Fault(`${text} did not give a number`);
      return Math.trunc(Number(result));
    };
  },
};

/** How many arrivals complete a join: the least of the bounds that are set, or 0 if none is. */
export function leastBound(message: Message, total: number, ...bounds: (Count | undefined)[]): number {
  const positive = [total, ...bounds.map((bound) => bound?.(message) ?? 0)].filter((bound) => bound > 0);
  return positive.length > 0 ? Math.min(...positive) : 0;
}
