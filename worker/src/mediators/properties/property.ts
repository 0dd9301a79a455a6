import type { Message, Value } from '@ganglion/shared/message';
import { cloneNode } from '@ganglion/shared/xml';
import {
  ConfigError,
  defineMediator,
  integer,
  oneOf,
  optional,
  otherChildren,
  required,
  type Site,
  text,
  type Values,
} from '../../compiler/index.ts';
import { converterTo, dynamicText, expression, regex, VALUE_TYPES, withoutFraction } from '../../expressions/index.ts';
import type { JavaRegex } from '../../java/index.ts';
import { SCOPE_WRITERS, type ScopeWriter, type WritableScope } from './scopes.ts';

const fields = {
  name: required(dynamicText, "The property's name."),
  action: optional(oneOf('set', 'remove'), 'Whether to set the property or to remove it.', 'set'),
  scope: optional(oneOf(...(Object.keys(SCOPE_WRITERS) as WritableScope[])), 'Where the property lives.', 'default'),
  value: optional(text, 'The value, as written.'),
  expression: optional(expression, 'Computes the value. A missing property leaves a default-scope value as it was.'),
  type: optional(oneOf(...VALUE_TYPES), 'What the text is converted to. `OM` is XML.', 'STRING'),
  pattern: optional(regex, 'Must match the whole of a STRING value, which otherwise becomes empty.'),
  group: optional(integer, 'The group of `pattern` to keep.', 0),
  xml: otherChildren('An element to store as XML.'),
};

export const property = defineMediator({
  element: 'property',
  summary: 'Sets or removes a named value that later steps can read, or an HTTP header.',
  fields,
  example: {
    flow: `<property name="year" expression="//code" pattern="[A-Z]+-(\\d{4})" group="1"/>
<payloadFactory><format><year xmlns="">$1</year></format><args><arg expression="$ctx:year"/></args></payloadFactory>`,
    request: '<order><code>AB-2031</code></order>',
    response: '<year>2031</year>',
  },
  build(values, site) {
    const { name, action } = values;
    const scope: ScopeWriter = SCOPE_WRITERS[values.scope](site);
    if (action === 'remove') {
      if (!scope.remove) site.warn('no-effect', `nothing is ever removed from the ${values.scope} scope`);
      return (message) => scope.remove?.(message, name.text(message) ?? '');
    }
    const compute = compileValue(values, site);
    return (message, task) => scope.set(message, name.text(message) ?? '', compute(message), task);
  },
});

function compileValue(values: Values<typeof fields>, site: Site): (message: Message) => Value | undefined {
  const { value, expression, type, pattern, group, xml } = values;
  const convert = pattern && type === 'STRING' ? extractor(pattern, group, site) : converterTo(type, site);
  const [inline] = xml;
  if (value !== undefined) return always(convert(value));
  if (inline) return always({ kind: 'xml', nodes: [cloneNode(inline.element)] });
  if (!expression) throw new ConfigError('required-attribute', 'add a "value", an "expression" or a child element');
  const truncates = site.dialect.wholeTypesTruncate && (type === 'INTEGER' || type === 'SHORT');
  return (message) => {
    const result = expression.text(message);
    if (result === undefined) return type === 'BOOLEAN' ? false : undefined;
    return convert(truncates ? withoutFraction(result) : result);
  };
}

function always(value: Value | undefined): () => Value | undefined {
  return () => value;
}

function extractor(pattern: JavaRegex, group: number, site: Site): (text: string) => string | undefined {
  if (group < 0) throw new ConfigError('invalid-value', '"group" cannot be negative');
  if (group <= pattern.groupCount) {
    return (text) => {
      const groups = pattern.match(text);
      return groups ? groups[group] : '';
    };
  }
  site.warn('absent-group', `the pattern has no group ${group}`);
  return (text) => (site.dialect.absentGroupIsEmpty || !pattern.matches(text) ? '' : text);
}
