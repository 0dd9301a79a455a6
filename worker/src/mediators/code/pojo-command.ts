import { cloneJson, fromPlain } from '@ganglion/shared/json';
import type { Message } from '@ganglion/shared/message';
import { cloneNode, contains, replaceNode, setText } from '@ganglion/shared/xml';
import {
  ConfigError,
  children,
  defineMediator,
  element,
  named,
  oneOf,
  optional,
  type Site,
  text,
} from '../../compiler/index.ts';
import { type Expression, expression, valueText } from '../../expressions/index.ts';
import { after } from '../../runtime/index.ts';
import { SCOPE_WRITERS } from '../properties/scopes.ts';
import { className, literalOf, propertyFields } from './class.ts';
import { guarded } from './modules/running.ts';
import { type Instance, UserClass } from './modules/user-class.ts';
import { ElementView, fromModule, toModule } from './modules/values.ts';

/** Somewhere in a message that a command's property is read from, or written back to. */
interface Place {
  read(message: Message): unknown;
  update(message: Message, value: unknown): void;
}

function inContext(name: string): Place {
  const properties = SCOPE_WRITERS.default();
  return {
    read: (message) => toModule(message.properties.get(name)),
    update(message, given) {
      const value = fromModule(given);
      if (value === undefined) properties.remove(message, name);
      else properties.set(message, name, value);
    },
  };
}

function inMessage(path: Expression, { content }: Site): Place {
  return {
    read: (message) => path.text(message),
    update(message, value) {
      if (path.jsonPath) {
        return content.setJson(message, path.jsonPath.set(cloneJson(content.json(message)), fromPlain(value)));
      }
      const envelope = content.editEnvelope(message);
      const [node] = path.nodes(message);
      if (!node || node.kind === 'document' || !contains(envelope, node)) return;
      const text = valueText(fromModule(value)) ?? '';
      if (node.kind !== 'element') node.value = text;
      else if (value instanceof ElementView) replaceNode(node, [cloneNode(value.node)]);
      else setText(node, text);
    },
  };
}

const ACTIONS = oneOf(
  'ReadMessage',
  'UpdateMessage',
  'ReadAndUpdateMessage',
  'ReadContext',
  'UpdateContext',
  'ReadAndUpdateContext',
);

const property = element(
  {
    ...propertyFields,
    expression: optional(expression, 'A place in the payload.'),
    contextName: named('context-name', optional(text, 'A property of the message.')),
    action: optional(ACTIONS, 'Whether the place is read before `execute`, updated after it, or by default both.'),
  },
  (values, site) => {
    const { name, action } = values;
    const message = values.expression && inMessage(values.expression, site);
    const context = values.contextName === undefined ? undefined : inContext(values.contextName);
    const literal = literalOf(values);
    const flow = (read: Place['read'] | undefined, target: Place | undefined) => ({ name, read, target, site });
    if (message && context) {
      if (!literal && (action === 'ReadMessage' || action === 'UpdateContext')) return flow(message.read, context);
      if (!literal && (action === 'ReadContext' || action === 'UpdateMessage')) return flow(context.read, message);
      const fix = 'give no value, and the action ReadMessage or ReadContext to say which is read';
      throw new ConfigError('conflicting-attributes', `with both "expression" and "context-name", ${fix}`);
    }
    const place = message ?? context;
    if (literal) return flow(literal, place);
    if (!place) throw new ConfigError('required-attribute', 'add a "value", an "expression" or a "context-name"');
    if (action && !action.endsWith(message ? 'Message' : 'Context')) {
      throw new ConfigError('invalid-value', `the action ${action} needs "${message ? 'context-name' : 'expression'}"`);
    }
    const does = (verb: string): boolean => action?.includes(verb) ?? true;
    return flow(does('Read') ? place.read : undefined, does('Update') ? place : undefined);
  },
);

export const pojoCommand = defineMediator({
  element: 'pojoCommand',
  summary:
    "Makes an object of a module's class for each message, calls its setters and `execute`, and reads its getters.",
  fields: { name: className, property: children(property, 'What a setter is given, and where its getter goes.') },
  example: {
    files: {
      'classes/Shout.ts': `export default class Shout {
  word = '';

  execute(): void {
    this.word = this.word.toUpperCase();
  }
}`,
    },
    flow: '<pojoCommand name="com.example.Shout"><property name="word" expression="//symbol"/></pojoCommand>',
    request: '<quote><symbol>ibm</symbol></quote>',
    response: '<quote><symbol>IBM</symbol></quote>',
  },
  build({ name, property: properties }, site) {
    const prepared = site.prepare(async () => {
      const names = properties.flatMap((each) => (each.read ? each.name : []));
      const type = await UserClass.load(name, 'Command', names, site);
      const sample = type.create();
      const accessors = properties.flatMap(
        ({ name: member, read, target, site: at }) =>
          at.attempt(() => ({
            input: read && { read, set: type.setter(sample, member) },
            output: target && { target, get: type.getter(sample, member) },
          }))?.value ?? [],
      );
      return { type, accessors };
    });
    return (message) => {
      const { type, accessors } = prepared.value;
      const guard = (work: () => unknown): unknown =>
        guarded(`Error invoking POJO command class : ${name}`, name, site, work);
      const command = guard(() => type.create()) as Instance;
      const executed = guard(() => {
        for (const { input } of accessors) input?.set(command, input.read(message));
        return type.method(command, 'execute')();
      });
      return after(executed, () => {
        guard(() => {
          for (const { output } of accessors) output?.target.update(message, output.get(command));
        });
      });
    };
  },
});
