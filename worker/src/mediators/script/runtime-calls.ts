import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { shareBody } from '@ganglion/shared/message';
import { LOG_LEVELS } from '@ganglion/shared/telemetry';
import { SEQUENCES } from '../../artifacts/sequence.ts';
import { leave, runInline } from '../../runtime/index.ts';
import { compileWithPrefixes } from './expressions.ts';
import type { Methods } from './methods.ts';
import { namespacesFrom, nodeToScript } from './values.ts';

/** What the languages build their loggers, clocks and other helpers on. */
export const RUNTIME_CALLS: Methods = {
  log: ({ message, task }, level, text) =>
    task.log(LOG_LEVELS.find((known) => known === level) ?? 'info', message, String(text)),
  now: () => Date.now(),
  uuid: () => randomUUID(),
  sleep: ({ message }, ms) => setTimeout(Math.max(0, Math.min(Number(ms), message.flow.deadline - Date.now())), null),
  setting: ({ site }, name) => site.compiler.project.settings.get(String(name)),

  /** Takes the type of the result, a Synapse expression, and then prefixes and their URIs in turn. */
  evaluate({ message, site }, type, source, ...namespaces) {
    const expression = compileWithPrefixes(String(source), namespacesFrom(namespaces), site);
    if (type === 'nodes') return expression.nodes(message).map(nodeToScript);
    return type === 'boolean' ? expression.test(message) : expression.text(message);
  },

  hasSequence: ({ site }, name) => site.compiler.catalog.find(SEQUENCES, String(name)) !== undefined,
  async mediate({ message, site, task }, name) {
    // The caller must be out of its engine first, which the sequence's own scripts may need.
    await Promise.resolve();
    const block = site.compiler.catalog.find(SEQUENCES, String(name));
    // The script has been lent nodes of the payload, so the sequence edits a copy.
    message.body = shareBody(message.body);
    const depth = message.position.length;
    try {
      return block ? await runInline(message, task, block) : false;
    } finally {
      while (message.position.length > depth) leave(message);
    }
  },
};
