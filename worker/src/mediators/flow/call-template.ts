import type { Message, Scope } from '@ganglion/shared/message';
import { optionalSequenceName } from '../../artifacts/sequence.ts';
import { TEMPLATES, type Template } from '../../artifacts/template.ts';
import {
  children,
  defineMediator,
  didYouMean,
  element,
  named,
  optional,
  required,
  text,
} from '../../compiler/index.ts';
import { type Argument, argument } from '../../expressions/index.ts';
import { type Action, enter, Fault } from '../../runtime/index.ts';

const MANDATORY_PARAMETER_MISSING = 500101;

const withParam = element(
  {
    name: required(text, "The parameter's name."),
    value: required(argument, '`{…}` is evaluated on entry, and `{{…}}` each time the template reads it.'),
  },
  (values, site) => ({ ...values, site }),
);

function bind(target: string, template: Template, given: ReadonlyMap<string, Argument>, message: Message): Scope {
  const values: Scope = new Map();
  for (const { name, isMandatory, fallback } of template.parameters) {
    const value = given.get(name)?.(message) ?? fallback?.(message);
    if (value !== undefined) values.set(name, value);
    else if (isMandatory) {
      const text = `Neither a value nor a default value is provided for mandatory parameter ${name} of template ${target}`;
      throw new Fault(text, { code: MANDATORY_PARAMETER_MISSING });
    }
  }
  return values;
}

export const callTemplate = defineMediator({
  element: 'call-template',
  summary: 'Runs a sequence template with arguments, and then goes on.',
  fields: {
    target: required(text, "The template's name."),
    onError: optional(optionalSequenceName, "The sequence that handles the call's faults."),
    params: named('with-param', children(withParam, 'An argument.')),
  },
  example: {
    definitions: `<template name="greet">
  <parameter name="who"/>
  <sequence>
    <payloadFactory media-type="json">
      <format>{"greeting":"Hello, $1"}</format>
      <args><arg expression="$func:who"/></args>
    </payloadFactory>
  </sequence>
</template>`,
    flow: `<call-template target="greet">
  <with-param name="who" value="{json-eval($.name)}"/>
</call-template>`,
    request: '{"name":"Ada"}',
    response: '{"greeting":"Hello, Ada"}',
  },
  build({ target, onError, params }, site) {
    const find = site.refer(TEMPLATES, target);
    site.prepare(() => {
      const declared = find()?.parameters.map(({ name }) => name);
      for (const { name, site: at } of params) {
        if (!declared || declared.includes(name)) continue;
        at.warn('unknown-parameter', `"${target}" has no parameter "${name}"${didYouMean(name, declared)}`);
      }
    });
    const given = new Map(params.map(({ name, value }) => [name, value]));
    const call: Action = (message) => {
      const template = find();
      if (!template) throw new Fault(`Sequence template ${target} cannot be found`);
      enter(message, template.body, bind(target, template, given, message));
    };
    if (!onError) return call;
    const guarded = site.block([site.step(() => call)], { onError });
    return () => guarded;
  },
});
