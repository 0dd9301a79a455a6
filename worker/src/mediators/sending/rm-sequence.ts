import { boolean, ConfigError, defineMediator, oneOf, optional } from '../../compiler/index.ts';
import { setGrouping } from '../../endpoints/layers/reliable-grouping.ts';
import { expression } from '../../expressions/index.ts';
import { Fault } from '../../runtime/index.ts';

export const rmSequence = defineMediator({
  element: 'RMSequence',
  summary: 'Chooses the WS-ReliableMessaging sequence in which an endpoint with `enableRM` will send the message.',
  fields: {
    single: optional(boolean, 'Gives the message a sequence of its own.', false),
    correlation: optional(expression, 'Messages for which it has the same value share a sequence.'),
    'last-message': optional(expression, 'True for the message that ends its sequence.'),
    version: optional(oneOf('1.0', '1.1'), 'The version of WS-ReliableMessaging.', '1.0'),
  },
  example: {
    flow: '<RMSequence correlation="//order/@batch" last-message="//order/@final" version="1.1"/>',
    request: '<order batch="7"/>',
    response: '<order batch="7"/>',
  },
  build({ single, correlation, 'last-message': lastMessage, version }) {
    if (single) {
      if (!correlation && !lastMessage) return (message) => setGrouping(message, { version, isLast: true });
      const other = correlation ? 'correlation' : 'last-message';
      throw new ConfigError('conflicting-attributes', `keep either single="true" or "${other}"`);
    }
    if (!correlation) throw new ConfigError('required-attribute', 'add "correlation" or single="true"');
    return (message) => {
      const value = correlation.text(message);
      if (!value) throw new Fault(`the correlation ${correlation.source} has no value in this message`);
      setGrouping(message, { version, correlation: value, isLast: lastMessage?.test(message) ?? false });
    };
  },
});
