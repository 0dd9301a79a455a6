import type { JsonValue } from '@ganglion/shared/json';
import type { JsonTreeValue, Message, NumberValue } from '@ganglion/shared/message';
import type { XmlNode } from '@ganglion/shared/xml';
import type { JsonPath } from './json-path/index.ts';

/** The nodes themselves, not copies: they belong to the payload or to a property. */
export interface NodesResult {
  readonly kind: 'xml';
  readonly nodes: readonly XmlNode[];
}

/** What an expression gives. Undefined is a missing property or path. `toValue` makes one fit for keeping. */
export type Result = string | boolean | NumberValue | NodesResult | JsonTreeValue | undefined;

export type Evaluator = (message: Message) => Result;

/** An XPath, a `json-eval(…)` or a `${…}`, compiled. Evaluating one never waits, and throws to fault. */
export interface Expression {
  readonly source: string;
  readonly language: 'xpath' | 'json-eval' | 'synapse';
  /** When the expression is a plain path into the JSON payload, by which a mediator can edit there. */
  readonly jsonPath?: JsonPath;
  /** The result with its type. A JSON string or boolean comes as such; other JSON, numbers included, as `json`. */
  evaluate(message: Message): Result;
  /** The result as Synapse prints it. Undefined for a missing property. */
  text(message: Message): string | undefined;
  test(message: Message): boolean;
  /** The nodes that it selects, not copies: call `content.editEnvelope` first to change those of the payload. */
  nodes(message: Message): XmlNode[];
  /** The result as JSON, not a copy. Undefined if it is missing. */
  json(message: Message): JsonValue | undefined;
}

/** What each language supplies; the rest of an `Expression` follows from it. */
export type Evaluation = Pick<Expression, 'language' | 'jsonPath' | 'evaluate'> &
  Partial<Pick<Expression, 'text' | 'test'>>;

/** An attribute that is either literal or `{expression}`. */
export interface DynamicText {
  /** Known at load, if it is literal. */
  readonly literal: string | undefined;
  readonly expression: Expression | undefined;
  text(message: Message): string | undefined;
}
