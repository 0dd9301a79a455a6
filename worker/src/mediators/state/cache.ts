import { sendBack } from '../../artifacts/services/define.ts';
import {
  boolean,
  defineMediator,
  element,
  integer,
  oneOf,
  optional,
  optionalChild,
  text,
} from '../../compiler/index.ts';
import { type Action, Fault, STOP } from '../../runtime/index.ts';
import { branchFields, branchOf } from '../flow/branch.ts';
import { protocol } from './cache/protocol.ts';
import { hashGenerator, requestHasher } from './cache/request-hash.ts';
import { RESPONSE_CACHES, ResponseCache } from './cache/response-cache.ts';

const onCacheHit = element(branchFields, (values, site) =>
  values.sequence || values.steps.length > 0 ? branchOf(values, site) : undefined,
);

const implementation = element({
  type: optional(oneOf('memory', 'disk'), 'Has no effect: entries are kept in Redis, or without one in memory.'),
  maxSize: optional(integer, 'How many responses it holds. When it is full, the oldest goes.'),
});

const collect: Action = (message, task) => {
  if (!message.isResponse) throw new Fault('Request messages cannot be handled in a collector cache');
  return ResponseCache.collect(message, task);
};

export const cache = defineMediator({
  element: 'cache',
  summary:
    'Answers a request with the response that an equal one got, in the whole cluster. A second `<cache collector="true"/>` keeps the responses.',
  fields: {
    collector: optional(boolean, 'Keeps the response, for the cache that missed its request.', false),
    timeout: optional(integer, 'Seconds for which a response is served, from the miss.', 5000),
    maxMessageSize: optional(integer, 'A response with more bytes is not kept.'),
    id: optional(text, "The cache's name, where `scope` is `per-mediator`."),
    scope: optional(
      oneOf('per-host', 'per-mediator', 'distributed'),
      'Which mediators share entries, in the `apache` dialect.',
      'per-host',
    ),
    hashGenerator: optional(hashGenerator, 'What tells requests apart.'),
    onCacheHit: optionalChild(onCacheHit, 'Runs on a cached response, and must send it. The flow then stops.'),
    protocol: optionalChild(protocol, 'Which requests and responses it is for.'),
    implementation: optionalChild(implementation, 'Its size.'),
  },
  example: {
    flow: `<cache timeout="60"><protocol type="HTTP"><responseCodes>2..</responseCodes></protocol></cache>
<call><endpoint><http method="post" uri-template="http://backend.example/rates"/></endpoint></call>
<property name="RESPONSE" value="true"/>
<cache collector="true"/>`,
    request: '{"currency":"EUR"}',
    response: '{"currency":"EUR"}',
  },
  build(values, site) {
    if (values.collector) return collect;
    const { id = '', scope, timeout, maxMessageSize = -1, protocol: http, onCacheHit: onHit } = values;
    const { address, content, dialect, compiler } = site;
    const kind = http?.hashGenerator ?? values.hashGenerator ?? (http || dialect.cacheKnowsHttp ? 'request' : 'body');
    const headers = { included: http?.headersToIncludeInHash ?? [], excluded: http?.headersToExcludeInHash ?? [] };
    const maxSize = values.implementation?.maxSize ?? 0;
    const responses = new ResponseCache({
      address,
      name: dialect.cacheScopeShares ? `${scope} ${scope === 'per-mediator' ? id : ''}` : address,
      timeoutMs: timeout * 1000,
      capacity: maxSize > 0 ? maxSize : Math.max(compiler.limits.cacheEntries, 1),
      maxBytes: maxMessageSize > 0 ? maxMessageSize : Number.POSITIVE_INFINITY,
      protocol: http ?? {},
      keyOf: requestHasher(kind, headers, content),
    });
    site.define(RESPONSE_CACHES, address, responses);
    const actions: Action[] = onHit ? [onHit, () => STOP] : [sendBack];
    const hit = site.block(actions.map((action) => site.step(() => action)));
    return async (message, task) => {
      if (message.isResponse) throw new Fault('Response messages cannot be handled in a non collector cache');
      return (await responses.serve(message, task)) ? hit : undefined;
    };
  },
});
