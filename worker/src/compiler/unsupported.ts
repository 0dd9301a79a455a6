import { ConfigError } from './errors.ts';
import { didYouMean } from './suggest.ts';

/** What an extension is, and what to do instead. */
type Advice = readonly [what: string, instead: string];

const AS_MODULE = 'write it as a module and run that with <class>';
const OVER_HTTP = 'reach it over HTTP with <call>';

/** The mediators of Synapse and WSO2 that do not run here. */
const MEDIATORS: Readonly<Record<string, Advice>> = {
  BAM: ['publishing to WSO2 BAM', 'export OpenTelemetry traces instead'],
  NTLM: ['NTLM authentication', 'put a proxy that speaks NTLM before the backend'],
  bam: ['publishing to WSO2 BAM', 'export OpenTelemetry traces instead'],
  bean: ['the JavaBean mediator', `keep the data in properties, or ${AS_MODULE}`],
  builder: ['the builder mediator', 'remove it, since a body is parsed when a step first reads it'],
  dataServiceCall: ['calling a data service', 'use <dblookup> or <dbreport>'],
  datamapper: ['the data mapper', 'write the mapping with <xslt>, <payloadFactory> or <script>'],
  ejb: ['calling an EJB', OVER_HTTP],
  enqueue: ['a priority executor', 'run its sequence with <sequence key="…"/>'],
  entitlementService: ['XACML entitlement', `${OVER_HTTP}, and test the decision with <filter>`],
  event: ['publishing to an event topic', 'use a message store, or <clone> to each subscriber'],
  eventPublisher: ['WS-Eventing', 'send to the subscribers with a <recipientlist> endpoint'],
  oauthService: ['token validation by WSO2 Identity Server', '<call> its introspection endpoint'],
  publishEvent: ['publishing to an event sink', 'export OpenTelemetry traces, or <call> the receiver'],
  router: ['the router mediator', 'use <switch>, <filter> or <conditionalRouter>'],
  rule: ['the Drools rule engine', 'write the rules with <script>, or call a rule service'],
  smooks: ['Smooks', `use <xslt> or <script>, or ${AS_MODULE}`],
  snmp: ['SNMP', AS_MODULE],
};

/** Their top-level elements that do not run here. */
const ARTIFACTS: Readonly<Record<string, Advice>> = {
  eventSink: ['an event sink', 'export OpenTelemetry traces instead'],
  eventSource: ['WS-Eventing', 'send to the subscribers with a <recipientlist> endpoint'],
  import: ['importing a connector or library', 'copy the templates that it needs into the project'],
  'priority-executor': ['a priority executor', 'remove it, and add workers instead'],
  priorityExecutor: ['a priority executor', 'remove it, and add workers instead'],
};

/** Why an element does not compile: it is an extension that does not run here, a connector, or a mistake. */
export function unknownElement(what: 'mediator' | 'artifact', name: string, known: Iterable<string>): ConfigError {
  const table = what === 'artifact' ? { ...MEDIATORS, ...ARTIFACTS } : MEDIATORS;
  const advice = Object.hasOwn(table, name) ? table[name] : undefined;
  if (advice) return new ConfigError(`unsupported-${what}`, `${advice[0]} is not supported; ${advice[1]}`);
  if (name === 'endpoint')
    return new ConfigError('unknown-mediator', 'it is no mediator; put it inside <send> or <call>');
  const hint = didYouMean(name, known);
  const connector = /^(.+)\.[^.]+$/.exec(name)?.[1];
  if (connector && !hint) {
    const instead = `<call> the service's HTTP API, or write the operation as a module and run that with <class>`;
    return new ConfigError('unsupported-connector', `the ${connector} connector is not supported; ${instead}`);
  }
  return new ConfigError(`unknown-${what}`, `there is no such ${what}${hint}`);
}
