import { attributeOf, descendantElements, textOf, type XmlElement } from '@ganglion/shared/xml';
import { ConfigError } from '../compiler/index.ts';
import type { Version } from '../endpoints/layers/reliable-grouping.ts';
import type { Resource } from '../resources/index.ts';

export interface Policy {
  /** For messages that no `RMSequence` has seen. */
  readonly version: Version;
  readonly intervalMs: number;
  readonly backsOff: boolean;
  readonly resends: number;
  readonly idleMs: number;
}

export const DEFAULT_POLICY: Policy = { version: '1.0', intervalMs: 3000, backsOff: true, resends: 5, idleMs: 600_000 };

const POLICY_11 = 'http://docs.oasis-open.org/ws-rx/wsrmp/200702';
const LONGEST_BACK_OFF_MS = 60_000;
const MEASURES_MS = new Map(Object.entries({ seconds: 1000, minutes: 60_000, hours: 3_600_000, days: 86_400_000 }));

/** The wait between an attempt, counted from 0, and the next. */
export function intervalAfter(attempt: number, { intervalMs, backsOff }: Policy): number {
  return backsOff ? Math.max(intervalMs, Math.min(intervalMs * 2 ** attempt, LONGEST_BACK_OFF_MS)) : intervalMs;
}

/** The time from the first attempt until one more would be due after the last, but at most `limitMs`. */
export function patienceMs(policy: Policy, limitMs: number): number {
  if (!Number.isFinite(policy.resends)) return limitMs;
  let totalMs = 0;
  for (let attempt = 0; attempt <= policy.resends && totalMs < limitMs; attempt++) {
    totalMs += intervalAfter(attempt, policy);
  }
  return Math.min(totalMs, limitMs);
}

/** Reads the standard's assertions, which give `Milliseconds`, and Sandesha's, which have their values as text. */
export function readPolicy({ key, xml }: Resource): Policy {
  const invalid = (problem: string): Error => new ConfigError('invalid-policy', `the policy "${key}" ${problem}`);
  if (xml?.local !== 'Policy') throw invalid('is not a WS-Policy document');
  const assertions = descendantElements(xml);
  const find = (name: string): XmlElement | undefined => assertions.find(({ local }) => local === name);
  const valueIn = (name: string): string | undefined => {
    const assertion = find(name);
    return assertion && (attributeOf(assertion, 'Milliseconds') ?? textOf(assertion)).trim();
  };
  const numberIn = (name: string, least: number): number | undefined => {
    const value = valueIn(name);
    if (value === undefined) return undefined;
    if (/^-?\d{1,9}$/.test(value) && Number(value) >= least) return Number(value);
    throw invalid(`has "${value}" for ${name}, which takes a whole number from ${least} to 999999999`);
  };

  const binding = find('SequenceSTR') ?? find('SequenceTransportSecurity');
  if (binding) {
    const reason = `the policy "${key}" asks for ${binding.local}, but a sequence cannot be bound to a security session`;
    throw new ConfigError('unsupported-reliable-messaging', reason);
  }
  const intervalMs = numberIn('BaseRetransmissionInterval', 1) ?? numberIn('RetransmissionInterval', 1);
  const backOff = valueIn('ExponentialBackoff');
  const resends = numberIn('MaximumRetransmissionCount', -1) ?? DEFAULT_POLICY.resends;
  const inactivity = find('InactivityTimeout');
  const measure = valueIn('InactivityTimeoutMeasure') ?? 'seconds';
  const unitMs = inactivity && attributeOf(inactivity, 'Milliseconds') ? 1 : MEASURES_MS.get(measure);
  if (!unitMs) throw invalid(`measures in "${measure}", which is not one of ${[...MEASURES_MS.keys()].join(', ')}`);
  const idleMs = (numberIn('InactivityTimeout', -1) ?? 0) * unitMs;
  return {
    version: assertions.some(({ uri }) => uri === POLICY_11) ? '1.1' : '1.0',
    intervalMs: intervalMs ?? DEFAULT_POLICY.intervalMs,
    backsOff: backOff === undefined ? intervalMs === undefined : backOff !== 'false',
    resends: resends < 0 ? Number.POSITIVE_INFINITY : resends,
    idleMs: idleMs > 0 ? idleMs : DEFAULT_POLICY.idleMs,
  };
}
