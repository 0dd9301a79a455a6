import { defineMediator, required, text } from '../../compiler/index.ts';
import { findResource } from '../../resources/index.ts';
import { Fault } from '../../runtime/index.ts';
import type { Mediator } from './api.ts';
import { mediation } from './class.ts';
import { manage } from './modules/running.ts';
import { BeanDefinitions } from './spring/bean-definitions.ts';
import { Beans } from './spring/beans.ts';

export const spring = defineMediator({
  element: 'spring',
  summary: "Runs a bean from Spring XML as a class mediator. The beans' classes are the project's modules.",
  fields: {
    bean: required(text, "The bean's id or name."),
    key: required(text, 'The local entry or registry resource that holds the Spring XML.'),
  },
  example: {
    files: {
      'classes/Stamp.ts': `import type { Mediator, MessageContext } from 'ganglion';

export default class Stamp implements Mediator {
  constructor(private readonly desk: string) {}

  mediate(context: MessageContext): void {
    context.getPayloadXML()?.add('desk', this.desk);
  }
}`,
    },
    definitions: `<localEntry key="beans">
  <beans xmlns="http://www.springframework.org/schema/beans">
    <bean id="stamp" class="com.example.Stamp"><constructor-arg value="north"/></bean>
  </beans>
</localEntry>`,
    flow: '<spring bean="stamp" key="beans"/>',
    request: '<order/>',
    response: '<order><desk>north</desk></order>',
  },
  build({ bean, key }, site) {
    const prepared = site.prepare(async () => {
      const resource = findResource(site, key);
      if (!resource) return void site.warn('missing-key', `no key is named "${key}"`);
      const beans = new Beans(new BeanDefinitions(resource, site), site);
      const mediator = await beans.named(bean, 'Mediator');
      manage(beans.managed, site);
      return mediator as object as Mediator;
    });
    return mediation(`of the bean "${bean}"`, site, () => {
      if (!prepared.value) throw new Fault(`Cannot reference application context with key : ${key}`);
      return prepared.value;
    });
  },
});
