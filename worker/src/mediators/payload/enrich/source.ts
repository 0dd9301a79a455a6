import type { Message } from '@ganglion/shared/message';
import {
  boolean,
  ConfigError,
  element,
  oneOf,
  optional,
  otherChildren,
  type Site,
  text,
  type Values,
} from '../../../compiler/index.ts';
import { compileExpression, type Expression } from '../../../expressions/index.ts';
import { resourceKey } from '../../../resources/index.ts';
import { inlineSource } from './inline.ts';
import { copyOf, type Material, materialOf } from './material.ts';

const FIELDS = {
  type: optional(oneOf('custom', 'body', 'envelope', 'property', 'variable', 'inline'), 'What to take.', 'custom'),
  clone: optional(boolean, 'With `false`, what `xpath` selects is moved instead of copied.', true),
  xpath: optional(text, 'For `custom`: an expression. For the action `remove`: JSON paths, separated by commas.'),
  property: optional(text, 'For `property`: its name.'),
  variable: optional(text, 'For `variable`: its name.'),
  key: optional(resourceKey, 'For `inline`: the local entry or registry resource to take.'),
  markup: otherChildren('For `inline`: XML, JSON or text, which may hold `{expression}`.'),
};

export type SourceSettings = Values<typeof FIELDS> & { readonly site: Site };

/** How a source is compiled depends on the target's action, so this only reads it. */
export const sourceElement = element(FIELDS, (values, site): SourceSettings => ({ ...values, site }));

export interface Source {
  /** What selects it in the message, if it is `custom`. */
  readonly expression?: Expression;
  /** It is XML, or text found in XML, whatever the payload is. */
  readonly isXml?: boolean;
  /** @param asJson The payload is JSON, and the target takes it so. */
  read(message: Message, asJson: boolean): Material | undefined;
}

export function needed<T>(value: T | undefined, attribute: string, type: string): T {
  if (value !== undefined) return value;
  throw new ConfigError('required-attribute', `the type "${type}" needs the attribute "${attribute}"`);
}

function selected(expression: Expression): Source['read'] {
  if (expression.language === 'xpath') {
    return (message) => {
      const result = expression.evaluate(message);
      if (typeof result !== 'object') return typeof result === 'string' ? result : undefined;
      return result.kind === 'xml' ? copyOf(result.nodes) : result.kind === 'json' ? result : undefined;
    };
  }
  return (message) => {
    const result = expression.evaluate(message);
    if (typeof result !== 'object') return result === undefined ? undefined : { kind: 'json', json: result };
    if (result.kind === 'xml') return copyOf(result.nodes);
    return result.kind === 'json' ? result : result.text;
  };
}

export function compileSource({ type, xpath, property, variable, key, site }: SourceSettings): Source {
  const { content } = site;
  switch (type) {
    case 'custom': {
      const expression = compileExpression(needed(xpath, 'xpath', type), site);
      return { expression, isXml: expression.language === 'xpath', read: selected(expression) };
    }
    case 'body':
      return {
        read(message, asJson) {
          if (asJson) return { kind: 'json', json: content.json(message) };
          const payload = content.payload(message);
          return payload && copyOf([payload]);
        },
      };
    case 'envelope':
      return { isXml: true, read: (message) => copyOf([content.envelope(message)]) };
    case 'property': {
      const name = needed(property, 'property', type);
      return {
        read({ properties }, asJson) {
          const value = properties.get(name);
          const isScalar = typeof value === 'boolean' || (typeof value === 'object' && value.kind === 'number');
          // In XML, a number or a boolean counts as an empty source.
          return isScalar && !asJson ? undefined : materialOf(value);
        },
      };
    }
    case 'variable': {
      const name = needed(variable, 'variable', type);
      return { read: ({ variables }) => materialOf(variables.get(name)) };
    }
    case 'inline':
      return { read: inlineSource(key, site) };
  }
}
