const PROCESSORS = {
  forwarding: 'forwarder.ScheduledMessageForwardingProcessor',
  sampling: 'sampler.SamplingProcessor',
  failover: 'failover.FailoverScheduledMessageForwardingProcessor',
  resequencing: 'resequencer.ResequencingProcessor',
};

/** The store `Orders` and its processor `Mover`, which wastes no time unless `settings` say so. */
export function storeWith(
  kind: keyof typeof PROCESSORS,
  settings: Readonly<Record<string, string | number>> = {},
  url?: string,
): string {
  const parameters = Object.entries({ interval: 0, ...settings })
    .map(([name, value]) => `<parameter name="${name}">${value}</parameter>`)
    .join('');
  const endpoint = url ? `<endpoint name="Target"><http method="post" uri-template="${url}"/></endpoint>` : '';
  return `${endpoint}<messageStore name="Orders"/>
    <messageProcessor name="Mover" messageStore="Orders" ${url ? 'targetEndpoint="Target"' : ''}
      class="org.apache.synapse.message.processor.impl.${PROCESSORS[kind]}">${parameters}</messageProcessor>`;
}

export const STORE_ONE_WAY = '<property name="OUT_ONLY" value="true"/><store messageStore="Orders"/>';

/** A sequence that logs `NAME = VALUE`, and then runs `rest`. */
export function loggingSequence(name: string, expression: string, rest = ''): string {
  return `<sequence name="${name}"><log level="custom"><property name="${name}" expression="${expression}"/></log>${rest}</sequence>`;
}

/** A task that injects `<tick/>` into a sequence. */
export function taskInto(sequence: string, trigger: string): string {
  return `<task name="${sequence}"><trigger ${trigger}/><property name="message"><tick xmlns=""/></property>
    <property name="injectTo" value="sequence"/><property name="sequenceName" value="${sequence}"/></task>`;
}

/** A throttle that answers 429, with these assertions in the namespace `t`. */
export function throttleWith(assertions: string): string {
  return `<throttle id="limit"><policy>
    <p:Policy xmlns:p="http://schemas.xmlsoap.org/ws/2004/09/policy" xmlns:t="http://www.wso2.org/products/wso2commons/throttle">
      <t:MediatorThrottleAssertion>${assertions}</t:MediatorThrottleAssertion></p:Policy></policy>
    <onReject><property name="HTTP_SC" value="429" scope="axis2"/><respond/></onReject></throttle>`;
}

export function slots(count: number): string {
  return throttleWith(`<t:MaximumConcurrentAccess>${count}</t:MaximumConcurrentAccess>`);
}
