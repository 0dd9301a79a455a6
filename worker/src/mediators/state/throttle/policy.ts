import type { Message } from '@ganglion/shared/message';
import type { Rate } from '@ganglion/shared/state';
import { childElements, textOf, type XmlElement } from '@ganglion/shared/xml';
import { ConfigError } from '../../../compiler/index.ts';
import { digest } from '../../../runtime/index.ts';
import { addressOf, addressTest, type CallerTest, domainOf, domainTest } from './callers.ts';

export interface Rule {
  /** Names its counter, which all of its callers share. */
  readonly name: string;
  /** Always, never, or at a rate. */
  readonly admits: boolean | Rate;
}

export interface Policy {
  /** 0 for no limit. */
  readonly concurrency: number;
  ruleFor(message: Message): Rule | undefined;
}

interface CallerRule extends Rule {
  readonly byDomain: boolean;
  readonly covers: CallerTest;
  /** Of the rules that cover a caller, the one with the lowest applies. */
  readonly rank: number;
}

function refuse(problem: string): never {
  throw new ConfigError('invalid-policy', problem);
}

/** At any depth, since the two policy languages differ only in the WS-Policy operators between their assertions. */
function within(root: XmlElement, local: string): XmlElement[] {
  return childElements(root).flatMap((child) => (child.local === local ? child : within(child, local)));
}

function numberWithin(root: XmlElement, local: string): number | undefined {
  const [found] = within(root, local);
  const text = found ? textOf(found).trim() : '';
  if (!/^\d*$/.test(text)) refuse(`<${local}> holds "${text}", which is not a whole number`);
  return text ? Number(text) : undefined;
}

function admissionIn(rule: XmlElement, caller: string): Rule['admits'] {
  const maximum = numberWithin(rule, 'MaximumCount');
  if (maximum !== undefined) {
    const windowMs = numberWithin(rule, 'UnitTime') || refuse(`the rule for "${caller}" needs a <UnitTime> above 0`);
    return { maximum, windowMs, banMs: numberWithin(rule, 'ProhibitTimePeriod') ?? 0 };
  }
  const [isAllow] = within(rule, 'IsAllow');
  if (isAllow) return textOf(isAllow).trim() === 'true';
  if (within(rule, 'Deny').length > 0) return false;
  return (
    within(rule, 'Allow').length > 0 || refuse(`the rule for "${caller}" needs <Allow>, <Deny> or a <MaximumCount>`)
  );
}

function ruleOf(id: XmlElement): CallerRule {
  const caller = textOf(id).trim();
  const type = id.attributes.find(({ local }) => local === 'type')?.value.toUpperCase() ?? 'IP';
  if (type !== 'IP' && type !== 'DOMAIN') refuse(`the type of the <ID> "${caller}" is ${type}; use IP or DOMAIN`);
  const admits = admissionIn(id.parent?.kind === 'element' ? id.parent : id, caller);
  const byDomain = type === 'DOMAIN';
  const isOther = caller.toLowerCase() === 'other';
  const isGroup = (byDomain ? /\*/ : /[-/]/).test(caller);
  return {
    name: digest(JSON.stringify([type, caller, admits])),
    admits,
    byDomain,
    covers: isOther ? () => true : (byDomain ? domainTest : addressTest)(caller),
    rank: (byDomain ? 0 : 3) + (isOther ? 2 : Number(isGroup)),
  };
}

export function readPolicy(root: XmlElement): Policy {
  const [assertion] = [...within(root, 'MediatorThrottleAssertion'), ...within(root, 'ThrottleAssertion')];
  if (!assertion) refuse('the policy has no <MediatorThrottleAssertion>');
  const rules = within(assertion, 'ID')
    .map(ruleOf)
    .sort((a, b) => a.rank - b.rank);
  return {
    concurrency: numberWithin(assertion, 'MaximumConcurrentAccess') ?? 0,
    ruleFor: (message) => rules.find(({ byDomain, covers }) => covers((byDomain ? domainOf : addressOf)(message))),
  };
}
