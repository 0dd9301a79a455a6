import { boolean, integer, oneOf, type Site, type ValueType } from '../../compiler/index.ts';
import { type Endpoint, endpointName } from '../../endpoints/index.ts';
import type { Block } from '../../runtime/index.ts';
import { optionalSequenceName } from '../sequence.ts';
import { parameterValue, words } from '../services/parameters.ts';
import { storeName } from './message-store.ts';
import type { ProcessorSettings } from './processing.ts';

/** What a forwarding processor's parameters say, in either dialect's spelling. */
export interface ForwardingRules {
  readonly endpoint: Endpoint | undefined;
  readonly attempts: number;
  readonly retryMs: number;
  /** The next message follows at once. */
  readonly drains: boolean;
  readonly drops: boolean;
  readonly failStore: string | undefined;
  readonly onReply: (() => Block | undefined) | undefined;
  readonly onFault: (() => Block | undefined) | undefined;
  readonly onDeactivate: (() => Block | undefined) | undefined;
  isDelivered(status: number): boolean;
}

const statuses: ValueType<number[]> = {
  name: 'HTTP statuses',
  parse: (list, site) => words.parse(list, site).map((status) => integer.parse(status, site)),
};

const TYPES = {
  'target.endpoint': endpointName,
  'max.delivery.attempts': integer,
  'max.deliver.attempts': integer,
  'max.delivery.drop': oneOf('Enabled', 'Disabled', 'true', 'false'),
  'max.deliver.drop': boolean,
  'client.retry.interval': integer,
  'consume.all': boolean,
  'non.retry.status.codes': statuses,
  'retry.http.status.codes': statuses,
  'message.processor.failMessagesStore': storeName,
  'message.processor.reply.sequence': optionalSequenceName,
  'message.processor.fault.sequence': optionalSequenceName,
  'message.processor.deactivate.sequence': optionalSequenceName,
};
type Given = { [Name in keyof typeof TYPES]?: ReturnType<(typeof TYPES)[Name]['parse']> };

export const FORWARDING_PARAMETERS = Object.keys(TYPES);

export function forwardingRules(settings: ProcessorSettings, site: Site): ForwardingRules {
  const { parameters, targetEndpoint, intervalMs } = settings;
  const { deliveryAttempts, forwardingDrains } = site.dialect;
  const given: Given = Object.fromEntries(
    Object.entries(TYPES).map(([name, type]) => [name, parameterValue<unknown>(parameters, name, type)]),
  );
  const attempts = given['max.delivery.attempts'] ?? given['max.deliver.attempts'] ?? deliveryAttempts;
  const retried = given['retry.http.status.codes'];
  return {
    endpoint: targetEndpoint ? endpointName.parse(targetEndpoint, site) : given['target.endpoint'],
    attempts: attempts > 0 ? attempts : Number.POSITIVE_INFINITY,
    retryMs: given['client.retry.interval'] ?? (forwardingDrains ? intervalMs : 1000),
    drains: given['consume.all'] ?? forwardingDrains,
    drops: given['max.deliver.drop'] ?? ['Enabled', 'true'].includes(given['max.delivery.drop'] ?? ''),
    failStore: given['message.processor.failMessagesStore'],
    onReply: given['message.processor.reply.sequence'],
    onFault: given['message.processor.fault.sequence'],
    onDeactivate: given['message.processor.deactivate.sequence'],
    isDelivered: (status) =>
      status < 300 || Boolean(given['non.retry.status.codes']?.includes(status)) || retried?.includes(status) === false,
  };
}
