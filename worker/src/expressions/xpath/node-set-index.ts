import { textOf, type XmlNode } from '@ganglion/shared/xml';
import type { ComparisonOperator } from './ast.ts';
import { textToNumber, toNumber } from './values.ts';

/** Answers in constant time whether any node of a set stands in a relation to a value. */
export class NodeSetIndex {
  private readonly texts: ReadonlySet<string>;
  private numeric: { values: ReadonlySet<number>; min: number; max: number } | undefined;

  constructor(nodes: readonly XmlNode[]) {
    this.texts = new Set(nodes.map(textOf));
  }

  /** The node is on the operator's left. */
  has(operator: ComparisonOperator, value: string | number): boolean {
    switch (operator) {
      case '=':
        return this.includes(value);
      case '!=':
        return (typeof value === 'string' ? this.texts : this.numbers.values).size > Number(this.includes(value));
      case '<':
        return this.numbers.min < toNumber(value);
      case '<=':
        return this.numbers.min <= toNumber(value);
      case '>':
        return this.numbers.max > toNumber(value);
      case '>=':
        return this.numbers.max >= toNumber(value);
    }
  }

  private includes(value: string | number): boolean {
    return typeof value === 'string' ? this.texts.has(value) : !Number.isNaN(value) && this.numbers.values.has(value);
  }

  private get numbers(): NonNullable<NodeSetIndex['numeric']> {
    if (!this.numeric) {
      const values = new Set([...this.texts].map(textToNumber));
      let [min, max] = [Number.NaN, Number.NaN];
      for (const value of values) {
        if (value < min || Number.isNaN(min)) min = value;
        if (value > max || Number.isNaN(max)) max = value;
      }
      this.numeric = { values, min, max };
    }
    return this.numeric;
  }
}
