import {
  children,
  element,
  optional,
  optionalChild,
  otherAttributes,
  text,
  type Values,
} from '../../compiler/index.ts';
import type { Action } from '../../runtime/index.ts';

const toggle = element({ attributes: otherAttributes('') }, (_, site) => site);

const policy = element(
  {
    key: optional(text, 'The WS-Policy document.'),
    type: optional(text, 'Whether it applies to messages going `in` or `out`.'),
    operationName: optional(text, 'The one operation that it applies to.'),
    operationNamespace: optional(text, "That operation's namespace."),
  },
  (_, site) => site,
);

/** The WS-* standards that a proxy may ask for. */
export const qualityOfServiceFields = {
  enableAddressing: optionalChild(toggle, 'Has no effect: WS-Addressing headers are always understood.'),
  enableSec: optionalChild(toggle, 'WS-Security. Not supported.'),
  enableRM: optionalChild(toggle, 'WS-ReliableMessaging. Not supported.'),
  policy: children(policy, 'A WS-Policy that requests must meet. Not supported.'),
};

/** What a request must pass before it is mediated. A demand that cannot be enforced is refused, never skipped. */
export function qualityOfService({
  enableSec,
  enableRM,
  policy,
}: Values<typeof qualityOfServiceFields>): Action | undefined {
  enableRM?.report('error', 'unsupported-reliable-messaging', 'WS-ReliableMessaging is not supported');
  for (const site of enableSec ? [enableSec] : policy) {
    site.report('error', 'unsupported-security', 'WS-Security and WS-Policy are not supported on a proxy');
  }
  return undefined;
}
