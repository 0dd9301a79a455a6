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
<payloadFactory><format><gross xmlns="">\${props.synapse.gross}</gross></format></payloadFactory>`,
    request: '<order><net>40</net></order>',
    response: '<gross>50.0</gross>',
  },
  build({ steps }, site) {
    const stray = steps.find((step) => step.element !== 'property');
    if (stray) throw new ConfigError('unknown-element', `<${stray.element}> does not belong here; it takes <property>`);
    const block = site.block(steps);
    return () => block;
  },
});
