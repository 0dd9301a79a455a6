import {
  ConfigError,
  children,
  defineArtifact,
  Kind,
  named,
  optional,
  required,
  text,
  type ValueType,
} from '../../compiler/index.ts';
import { parameter } from '../services/parameters.ts';

/** Each store's own name. */
export const MESSAGE_STORES = new Kind<string>('message store');

export const storeName: ValueType<string> = {
  name: 'message store name',
  parse(name, site) {
    site.refer(MESSAGE_STORES, name, 'error');
    return name;
  },
};

export const messageStore = defineArtifact({
  element: 'messageStore',
  summary:
    'A queue that `<store>` fills and a message processor empties. It is kept in Redis, or without one in memory.',
  fields: {
    name: required(text, 'Its name.'),
    className: named('class', optional(text, 'Has no effect: no broker or database is contacted.')),
    sequence: optional(text, 'Has no effect. Put it on `<store>`.'),
    parameter: children(parameter, 'Has no effect.'),
  },
  build({ name, className }, site) {
    if (className?.endsWith('.ResequenceMessageStore')) {
      const instead = 'use a plain store with a ResequencingProcessor';
      throw new ConfigError('unsupported-store', `a store that reorders its messages is not supported; ${instead}`);
    }
    site.define(MESSAGE_STORES, name, name);
    if (className && !/\.InMemory(Message)?Store$/.test(className)) {
      const kind = className.split('.').at(-1);
      site.warn('kept-in-redis', `its messages are kept in Redis (in memory without --redis), not by ${kind}`);
    }
  },
});
