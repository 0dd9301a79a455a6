/** The process to which a long run of JavaScript moves. */

import type { Limits } from '@ganglion/shared/config';
import { ScriptError, type ScriptHost } from '../engine.ts';
import { type Ending, type Job, type Reply, toLine } from '../remote/protocol.ts';
import { exchange, serve } from '../remote/serve.ts';
import { type JavaScript, Program } from './program.ts';
import { Sandbox } from './sandbox.ts';

const limits = JSON.parse(process.argv[2] ?? '') as Limits;
const sandbox = await Sandbox.create(limits.scriptBytes);
const programs = new Map<string, Program>();

const host: ScriptHost = {
  call(method, args) {
    const reply = JSON.parse(exchange(toLine({ call: method, args }))) as Reply;
    if ('error' in reply) throw new Error(reply.error);
    return reply.value;
  },
};

function perform({ action, script }: Job<JavaScript>): Ending {
  try {
    const key = JSON.stringify(script);
    const program = programs.get(key) ?? new Program(script, sandbox, limits);
    programs.set(key, program);
    return { result: action === 'check' || program.run(host, () => {}) };
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    return { error: error.reason, place: error.place };
  }
}

serve((job) => toLine(perform(JSON.parse(job))));
