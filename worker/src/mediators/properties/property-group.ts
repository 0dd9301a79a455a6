import { ConfigError, defineMediator, mediators } from '../../compiler/index.ts';

export const propertyGroup = defineMediator({
  element: 'propertyGroup',
  summary: 'Sets or removes several properties, in order.',
  fields: { steps: mediators('The `<property>` elements.') },
  example: {
    flow: `<propertyGroup>
  <property name="net" expression="//net" type="INTEGER"/>
  <property name="gross" expression="$ctx:net * 1.25"/>
</propertyGroup>
<filter xpath="$ctx:gross != 50"><drop/></filter>`,
    request: '<order><net>40</net></order>',
    response: '<order><net>40</net></order>',
  },
  build({ steps }, site) {
    const stray = steps.find((step) => step.element !== 'property');
    if (stray) throw new ConfigError('unknown-element', `<${stray.element}> does not belong here; it takes <property>`);
    const block = site.block(steps);
    return () => block;
  },
});
