import type { Message } from '@ganglion/shared/message';
import type { XmlNode } from '@ganglion/shared/xml';
import type { JsonPath } from './json-path/index.ts';

/** An XPath, a `json-eval(…)` or a `${…}`, compiled. Evaluating one never waits, and throws to fault. */
export interface Expression {
  readonly source: string;
  readonly language: 'xpath' | 'json-eval' | 'synapse';
  /** When the expression is a plain path into the JSON payload, by which a mediator can edit there. */
  readonly jsonPath?: JsonPath;
  /** The result as Synapse prints it. Undefined for a missing property. */
  text(message: Message): string | undefined;
  test(message: Message): boolean;
  /** The nodes that it selects, not copies: call `content.editEnvelope` first to change those of the payload. */
  nodes(message: Message): XmlNode[];
}

/** An attribute that is either literal or `{expression}`. */
export interface DynamicText {
  /** Known at load, if it is literal. */
  readonly literal: string | undefined;
  readonly expression: Expression | undefined;
  text(message: Message): string | undefined;
}
