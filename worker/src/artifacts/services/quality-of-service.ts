import {
  ConfigError,
  children,
  element,
  oneOf,
  optional,
  optionalChild,
  otherAttributes,
  required,
  text,
  type Values,
} from '../../compiler/index.ts';
import { enableSecFields, type ServiceSecurity, secureService } from '../../ws-security/index.ts';

const toggle = element({ attributes: otherAttributes('') }, (_, site) => site);

const policy = element(
  {
    key: required(text, 'The WS-Policy document.'),
    type: optional(oneOf('in', 'out'), 'Whether it applies to messages going `in` or `out`.'),
    operationName: optional(text, 'The one operation that it applies to. Not supported.'),
    operationNamespace: optional(text, "That operation's namespace."),
  },
  ({ key, type, operationName }, site) => {
    if (!operationName) return { key, type, site };
    throw new ConfigError('unsupported-security', 'a policy cannot be for one operation; give that a proxy of its own');
  },
);

/** The WS-* standards that a proxy may ask for. */
export const qualityOfServiceFields = {
  enableAddressing: optionalChild(toggle, 'Has no effect: WS-Addressing headers are always understood.'),
  enableSec: optionalChild(
    element(enableSecFields, (keys, site) => ({ ...keys, site })),
    'Holds requests to the WS-SecurityPolicy, and protects replies.',
  ),
  enableRM: optionalChild(toggle, 'Being a WS-ReliableMessaging destination. Not supported.'),
  policy: children(policy, 'A WS-SecurityPolicy. All that apply to a message must be met.'),
};

/** The security that a proxy asks for. A demand that cannot be enforced is refused, never skipped. */
export function qualityOfService({
  enableSec,
  enableRM,
  policy,
}: Values<typeof qualityOfServiceFields>): ServiceSecurity | undefined {
  enableRM?.report(
    'error',
    'unsupported-reliable-messaging',
    'a proxy cannot be a WS-ReliableMessaging destination; only an endpoint takes <enableRM>',
  );
  if (!enableSec) {
    for (const { site } of policy) {
      site.report(
        'error',
        'unsupported-security',
        'only a security policy is supported, and needs <enableSec/> beside it',
      );
    }
    return undefined;
  }
  const keysFor = (direction: 'in' | 'out'): string[] =>
    policy.flatMap(({ key, type = direction }) => (type === direction ? key : []));
  const { policy: both, inboundPolicy, outboundPolicy, site } = enableSec;
  return secureService([both, inboundPolicy, ...keysFor('in')], [both, outboundPolicy, ...keysFor('out')], site);
}
