import { LONGEST_TIMER_MS } from '@ganglion/shared/config';
import type { Message } from '@ganglion/shared/message';
import {
  element,
  integer,
  oneOf,
  optionalChild,
  type Reader,
  type Site,
  type ValueType,
  valueElement,
} from '../../compiler/index.ts';
import { dynamicText } from '../../expressions/index.ts';

export interface Timeout {
  durationMs(message: Message): number;
  readonly action: 'fault' | 'discard' | 'never';
}

export function globalTimeoutMs({ compiler, dialect }: Site): number {
  return Math.min(
    Number(compiler.project.settings.get('synapse.global_timeout_interval')) || dialect.globalTimeoutMs,
    LONGEST_TIMER_MS,
  );
}

export function globalTimeout(site: Site): Timeout {
  const durationMs = globalTimeoutMs(site);
  return { durationMs: () => durationMs, action: 'never' };
}

const duration: ValueType<Timeout['durationMs']> = {
  name: 'milliseconds or {expression}',
  parse(text, site) {
    const globalMs = globalTimeoutMs(site);
    const { expression } = dynamicText.parse(text, site);
    if (expression) {
      return (message) => {
        const wantedMs = Number(expression.text(message));
        return wantedMs > 0 ? Math.min(wantedMs, globalMs) : globalMs;
      };
    }
    const writtenMs = integer.parse(text, site);
    const durationMs = writtenMs > 0 ? Math.min(writtenMs, LONGEST_TIMER_MS) : globalMs;
    return () => durationMs;
  },
};

const action = valueElement(oneOf('fault', 'discard', 'never'));

export const timeout: Reader<Timeout> = element(
  {
    duration: optionalChild(valueElement(duration), 'How long to wait for the whole reply.'),
    responseAction: optionalChild(
      action,
      'On expiry `fault` runs the fault handler, and `discard` only counts the failure. With neither, the message just ends.',
    ),
    action: optionalChild(action, 'Has no effect, though old samples use it. Write `responseAction`.'),
  },
  ({ duration: durationMs, responseAction: action = 'never', action: ignored }, site) => {
    if (ignored) site.warn('unused-element', '<action> is ignored; did you mean <responseAction>?');
    const applies = durationMs && (action !== 'never' || !site.dialect.timeoutNeedsAction);
    return { durationMs: applies ? durationMs : globalTimeout(site).durationMs, action };
  },
);
