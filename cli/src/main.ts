import { createServer } from 'node:http';
import { parseArgs } from 'node:util';
import { listen } from '@ganglion/ingress';
import { DEFAULT_LIMITS, formatDiagnostic, hasErrors, readProject } from '@ganglion/shared/config';
import { memoryState } from '@ganglion/shared/state';
import { createLogger } from '@ganglion/shared/telemetry';
import { compile, Host, Worker } from '@ganglion/worker';

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { port: text, 'admin-port': text, 'log-format': text, format: text, host: text },
});
const limits = DEFAULT_LIMITS;
const dialect = process.env.GANGLION_DIALECT === 'apache' ? 'apache' : 'wso2';
const { program, diagnostics } = await compile(await readProject(positionals[1] ?? '.'), { dialect, limits });
for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic));
if (hasErrors(diagnostics)) process.exit(1);
if (positionals[0] === 'run') {
  const state = memoryState();
  const forwardHosts = process.env.GANGLION_FORWARD_HOSTS?.split(',') ?? [];
  const worker = new Worker(new Host(state, await createLogger('text'), { limits, forwardHosts, onCrash: 'repeat' }));
  await worker.deploy(program);
  await worker.start();
  await listen(state, program.id, program.routes, limits, Number(values.port ?? 8280));
  createServer((_, response) => response.end()).listen(Number(values['admin-port'] ?? 9201), '127.0.0.1');
}
