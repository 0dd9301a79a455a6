import type { Message } from '@ganglion/shared/message';
import {
  ConfigError,
  children,
  defineMediator,
  element,
  optional,
  otherChildren,
  required,
  type Site,
  text,
  textContent,
  type Values,
} from '../../compiler/index.ts';
import { expression } from '../../expressions/index.ts';
import { type Action, after, STOP, Turns } from '../../runtime/index.ts';
import type { Mediator } from './api.ts';
import { contextsAt } from './modules/context.ts';
import { guarded, MEDIATION_FAILED, managedInstance, type Setting } from './modules/running.ts';
import { copyOf } from './modules/values.ts';

export const className = required(
  { name: 'class name', parse: (value) => value.trim() },
  'The Java name, such as `com.example.Discount`, which finds `com/example/Discount.ts` or `Discount.ts`.',
);

export const propertyFields = {
  name: required(text, 'Names the setter: `rate` calls `setRate`, or sets the field `rate`.'),
  value: optional(text, "A value, converted to the type of the setter's parameter."),
  xml: otherChildren('The value, where that is XML.'),
  content: textContent(text, 'The value, where that is text.'),
};

/** The value that a `<property>` spells out, if any. Each call gives XML anew, since the module may change it. */
export function literalOf({
  value,
  xml: [inline],
  content,
}: Values<typeof propertyFields>): (() => unknown) | undefined {
  if (value !== undefined) return () => value;
  if (inline) return () => copyOf(inline.element);
  return content ? () => content : undefined;
}

const property = element(
  { ...propertyFields, expression: optional(expression, 'Gives the value anew for each message.') },
  (values, site) => {
    const literal = literalOf(values);
    if (!literal && !values.expression) {
      throw new ConfigError('required-attribute', 'add a "value", an "expression" or a child element');
    }
    return { name: values.name, literal, expression: values.expression, site };
  },
);

/** Runs an object's `mediate`, after `setUp` if there is one. */
export function mediation(
  name: string,
  site: Site,
  mediator: () => Mediator,
  setUp?: (message: Message) => void,
): Action {
  const contextOf = contextsAt(site);
  site.compiler.readsOperationScope();
  return (message, task) => {
    const result = guarded(MEDIATION_FAILED, name, site, () => {
      setUp?.(message);
      return mediator().mediate(contextOf(message, task));
    });
    return after(result, (goOn) => (goOn === false ? STOP : undefined));
  };
}

export const classMediator = defineMediator({
  element: 'class',
  summary: "Runs a class from one of the project's TypeScript or JavaScript modules, in place of a Java class.",
  fields: { name: className, property: children(property, 'Calls a setter.') },
  example: {
    files: {
      'classes/Discount.ts': `import type { Mediator, MessageContext } from 'ganglion';

export default class Discount implements Mediator {
  percent = 0;

  mediate(context: MessageContext): void {
    const { price } = context.getPayloadJSON<{ price: number }>();
    context.setPayloadJSON({ price: (price * (100 - this.percent)) / 100 });
  }
}`,
    },
    flow: '<class name="com.example.Discount"><property name="percent" value="10"/></class>',
    request: '{"price":80}',
    response: '{"price":72}',
  },
  build({ name, property: properties }, site) {
    const setters: ((message: Message) => void)[] = [];
    const settings = properties.map(
      ({ literal, expression, ...place }): Setting => ({
        ...place,
        apply: (set) => (literal ? set(literal()) : setters.push((message) => set(expression?.text(message)))),
      }),
    );
    const prepared = site.prepare(() => managedInstance<Mediator>(name, 'Mediator', settings, site));
    const mediator = (): Mediator => prepared.value;
    if (properties.every(({ literal }) => literal)) return mediation(name, site, mediator);
    const action = mediation(name, site, mediator, (message) => {
      for (const set of setters) set(message);
    });
    // The instance is shared, so another message must not set its values while `mediate` waits.
    const turns = new Turns();
    return (message, task) => turns.take(() => action(message, task));
  },
});
