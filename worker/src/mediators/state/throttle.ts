import { type Message, visit } from '@ganglion/shared/message';
import { RATES } from '@ganglion/shared/state';
import type { XmlElement } from '@ganglion/shared/xml';
import { inlineSequence, sequenceName } from '../../artifacts/sequence.ts';
import {
  ConfigError,
  defineMediator,
  element,
  named,
  optional,
  optionalChild,
  otherChildren,
  type Reader,
  required,
  text,
} from '../../compiler/index.ts';
import { RESOURCES, resourceKey } from '../../resources/index.ts';
import { digest, Fault, STOP, type Task } from '../../runtime/index.ts';
import { freeSlots, takeSlot } from '../../runtime/slots.ts';
import { type Policy, readPolicy } from './throttle/policy.ts';

const policies = new WeakMap<XmlElement, Policy>();

function policyIn(root: XmlElement): Policy {
  const policy = policies.get(root) ?? readPolicy(root);
  policies.set(root, policy);
  return policy;
}

const policySource: Reader<(message: Message) => Policy> = element(
  { key: optional(resourceKey, 'Where the policy is kept.'), inline: otherChildren('The policy, in place of `key`.') },
  ({ key, inline: [inline] }, site) => {
    if (!key) {
      if (!inline) throw new ConfigError('required-element', 'add a "key" or a <wsp:Policy>');
      const policy = readPolicy(inline.element);
      return () => policy;
    }
    site.prepare(() => {
      const resource = site.compiler.catalog.find(RESOURCES, key.literal ?? '');
      if (resource && !resource.xml) throw new ConfigError('invalid-policy', `"${key.literal}" is not XML`);
      return resource?.xml && policyIn(resource.xml);
    });
    return (message) => {
      const root = key.find(message)?.xml;
      if (!root) throw new Fault(`Cannot find throttling policy using key: ${key.name(message)}`);
      return policyIn(root);
    };
  },
);

export const throttle = defineMediator({
  element: 'throttle',
  summary:
    'Limits how many requests are in flight and how often callers may come, in the whole cluster. A rejected request runs `onReject`, or without one stops.',
  fields: {
    id: required(text, 'Throttles with the same id share their slots and counters.'),
    acceptKey: named('onAccept', optional(sequenceName, 'The sequence that an accepted message runs.')),
    rejectKey: named('onReject', optional(sequenceName, 'The sequence that a rejected request runs.')),
    policy: optionalChild(policySource, 'The limits. Without them it only frees the slot of a response.'),
    onAccept: optionalChild(inlineSequence, 'Runs on an accepted message.'),
    onReject: optionalChild(inlineSequence, 'Runs on a rejected request. The flow goes on unless this stops it.'),
  },
  example: {
    flow: `<throttle id="orders">
  <policy>
    <wsp:Policy xmlns:wsp="http://schemas.xmlsoap.org/ws/2004/09/policy"
                xmlns:t="http://www.wso2.org/products/wso2commons/throttle">
      <t:MediatorThrottleAssertion>
        <t:MaximumConcurrentAccess>10</t:MaximumConcurrentAccess>
      </t:MediatorThrottleAssertion>
    </wsp:Policy>
  </policy>
  <onReject><property name="HTTP_SC" value="429" scope="axis2"/><respond/></onReject>
</throttle>`,
    request: '{"order":7}',
    response: '{"order":7}',
  },
  build({ id, acceptKey, rejectKey, policy, onAccept, onReject }, site) {
    const pool = digest(`throttle ${id}`);

    async function admits(message: Message, task: Task, { concurrency, ruleFor }: Policy): Promise<boolean> {
      const { name, admits: admission = true } = ruleFor(message) ?? {};
      if (admission === false) return false;
      if (concurrency > 0 && !(await takeSlot(message, task, pool, concurrency))) return false;
      if (admission === true) return true;
      const request = digest(`${task.flow.id}${visit(message, site.address)}`);
      const admitted = await task.host.state.use(RATES).admit(`${pool}${name}`, request, admission);
      if (!admitted) freeSlots(message, task, pool);
      return admitted;
    }

    return (message, task) => {
      if (message.isResponse) freeSlots(message, task, pool);
      if (message.isResponse || !policy) return acceptKey?.() ?? onAccept;
      return admits(message, task, policy(message)).then((admitted) =>
        admitted ? (acceptKey?.() ?? onAccept) : (rejectKey?.() ?? onReject ?? STOP),
      );
    };
  },
});
