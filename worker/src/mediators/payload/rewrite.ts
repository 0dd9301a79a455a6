import type { Message } from '@ganglion/shared/message';
import { describeError } from '@ganglion/shared/telemetry';
import {
  ConfigError,
  children,
  defineMediator,
  element,
  oneOf,
  optional,
  optionalChild,
  type Site,
  text,
  type Values,
} from '../../compiler/index.ts';
import { condition, formatUri, parseUri, URI_PARTS, type Uri } from '../../expressions/conditions/index.ts';
import { expression, regex, valueText } from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';

const ACTION_FIELDS = {
  type: optional(
    oneOf('set', 'append', 'prepend', 'replace', 'remove', 'remove-query-param'),
    'What to do. `full` and `port` are always set outright.',
    'set',
  ),
  fragment: optional(oneOf(...URI_PARTS, 'full'), 'The part of the URL to change.', 'full'),
  value: optional(text, 'The new text, or for `remove-query-param` the name.'),
  xpath: optional(expression, 'An expression that gives the value.'),
  regex: optional(regex, 'For `replace`: what to replace, wherever it matches.'),
};

type Change = (current: string, value: string) => string | undefined;

function changeOf({ type, fragment, regex }: Values<typeof ACTION_FIELDS>, { dialect }: Site): Change {
  const separator = fragment === 'query' && dialect.rewriteJoinsQueries ? '&' : '';
  const join = (a: string, b: string): string =>
    a && b && !a.endsWith('&') && !b.startsWith('&') ? a + separator + b : a + b;
  switch (type) {
    case 'set':
      return (_, value) => value;
    case 'append':
      return join;
    case 'prepend':
      return (current, value) => join(value, current);
    case 'replace':
      if (!regex) throw new ConfigError('required-attribute', 'the type "replace" needs the attribute "regex"');
      return (current, value) => regex.replaceAll(current, value);
    case 'remove':
      return () => undefined;
    case 'remove-query-param':
      return (current, name) =>
        current
          .split('&')
          .filter((pair) => !new URLSearchParams(pair).has(name))
          .join('&') || undefined;
  }
}

function parse(url: string = ''): Uri {
  if (/[\s\p{Cc}"<>\\^`{|}]|%(?![\da-f]{2})/iu.test(url)) throw new Fault('Malformed input URI', { detail: url });
  return parseUri(url);
}

function editOf(values: Values<typeof ACTION_FIELDS>, site: Site): (uri: Uri, message: Message) => Uri {
  const { type, value, xpath } = values;
  if (type !== 'remove' && value === undefined && !xpath) {
    throw new ConfigError('required-attribute', 'add the attribute "value" or "xpath"');
  }
  const read = (message: Message): string | undefined => (xpath ? xpath.text(message) : value);
  const fragment = type === 'remove-query-param' ? 'query' : values.fragment;
  if (fragment === 'full') return (_, message) => parse(read(message));
  if (fragment === 'port') return (uri, message) => ({ ...uri, port: read(message)?.replace(/^-1$/, '') || undefined });
  const change = changeOf(values, site);
  return (uri, message) => {
    const given = read(message);
    const isUnset = given === undefined && type === 'set';
    return { ...uri, [fragment]: isUnset ? undefined : change(uri[fragment] ?? '', given ?? '') };
  };
}

const action = element(ACTION_FIELDS, (values, site) => ({
  edit: editOf(values, site),
  namesHost: values.fragment === 'full' || (values.fragment === 'host' && values.type === 'set'),
}));

const rule = element({
  condition: optionalChild(condition, 'When the rule applies. It sees the URL as earlier rules left it.'),
  action: children(action, 'One change to the URL.'),
});

function format(uri: Uri): string {
  try {
    return formatUri(uri);
  } catch (error) {
    throw new Fault('Error while constructing a URI from the fragments', { detail: describeError(error) });
  }
}

export const rewrite = defineMediator({
  element: 'rewrite',
  summary:
    'Changes parts of a URL: the `To` address, or one held in a property. Every rule that applies runs, in order.',
  fields: {
    inProperty: optional(text, 'The property to read instead of `To`.'),
    outProperty: optional(text, 'The property to write instead of `To`.'),
    rewriterule: children(rule, 'One rule.'),
  },
  example: {
    flow: `<rewrite outProperty="moved">
  <rewriterule>
    <condition><match type="url" source="path" regex="/services/.*"/></condition>
    <action type="replace" fragment="path" regex="^/services" value="/v2"/>
  </rewriterule>
</rewrite>
<payloadFactory>
  <format><moved xmlns="">$1</moved></format>
  <args><arg expression="$ctx:moved"/></args>
</payloadFactory>`,
    request: '<order/>',
    response: '<moved>/v2/Test</moved>',
  },
  build:
    ({ inProperty, outProperty, rewriterule: rules }) =>
    (message) => {
      const { addressing, properties } = message;
      let uri = parse(inProperty === undefined ? addressing.to : valueText(properties.get(inProperty)));
      let flowNamedHost = inProperty !== undefined;
      for (const { condition: applies, action: actions } of rules) {
        if (applies && !applies(message, format(uri))) continue;
        for (const { edit, namesHost } of actions) {
          uri = edit(uri, message);
          flowNamedHost ||= namesHost;
        }
      }
      if (outProperty !== undefined) return void properties.set(outProperty, format(uri));
      addressing.to = format(uri);
      // A host that the client named stays its choice, however it is edited.
      if (flowNamedHost) addressing.toIsClients = false;
    },
});
