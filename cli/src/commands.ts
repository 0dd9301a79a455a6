import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { deadLettersCommand } from './dead-letters.ts';
import {
  dialectOption,
  ingressOptions,
  limitOptions,
  limitsFrom,
  processOptions,
  testOptions,
  workerOptions,
} from './options.ts';
import { type ServeFlags, serve } from './server/command.ts';
import type { Role } from './server/settings.ts';

const CONFIG = 'an XML file, a project folder or a .car archive';

const { version, description } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

/** Every command with its flags. The help and the reference both come from here. */
export const program = new Command('ganglion')
  .description(description)
  .version(version)
  .addHelpText('after', '\nTo begin: ganglion init shop && ganglion test shop && ganglion run shop');

function serving(role: Role, summary: string): void {
  const command = program
    .command(role)
    .description(summary)
    .argument(role === 'worker' ? '[config]' : '<config>', CONFIG);
  // Every role takes every flag, so that one set of flags or variables can start a whole cluster.
  for (const option of processOptions()) command.addOption(option);
  for (const option of ingressOptions()) command.addOption(option.hideHelp(role === 'worker'));
  for (const option of workerOptions()) command.addOption(option.hideHelp(role === 'ingress'));
  for (const option of limitOptions()) command.addOption(option);
  command.action(async (config: string | undefined, flags: ServeFlags) => {
    if (!flags.redis && role !== 'run') command.error(`error: "${role}" needs --redis; "run" serves without one`);
    if (!flags.redis && flags.processes > 1)
      command.error('error: --processes needs --redis, through which they share their work');
    process.exitCode = await serve(role, config, flags);
  });
}

serving('run', 'serve a configuration from one process, with no Redis unless --redis is given');
serving('ingress', 'take requests and queue them for workers');
serving('worker', 'run queued work, on the configurations that ingresses publish');

const checking = program
  .command('check')
  .description('report what would not run as written, without running anything')
  .argument('<config...>', CONFIG)
  .addOption(new Option('--format <format>', 'how to report').choices(['text', 'json']).default('text'))
  .addOption(dialectOption())
  .addHelpText('after', '\nExits with 0 if there are at most warnings, 1 if there are errors, and 2 for a wrong path.')
  .action(async (paths: string[], flags) => {
    const { check } = await import('./check/index.ts');
    process.exitCode = await check(paths, { ...flags, limits: limitsFrom(flags) });
  });
for (const option of limitOptions()) checking.addOption(option.hideHelp(!option.name().startsWith('max-project')));

const testing = program
  .command('test')
  .description('run the flow tests beside a configuration, with mocked backends')
  .argument('<config...>', CONFIG)
  .addHelpText(
    'after',
    '\nExits with 0 if all pass, 1 if one fails, and 2 if there are none or a test file has a mistake.',
  )
  .action(async (paths: string[], flags) => {
    const { test } = await import('./test/index.ts');
    const terminal = { print: console.log, complain: console.error, color: process.stdout.hasColors?.() ?? false };
    process.exitCode = await test(paths, { ...flags, limits: limitsFrom(flags) }, terminal);
  });
for (const option of [...testOptions(), dialectOption(), ...limitOptions()]) testing.addOption(option);

program
  .command('init')
  .description('write a small project with a test; no file is overwritten')
  .argument('[folder]', 'where to write it', '.')
  .action(async (folder: string) => {
    const { init } = await import('./init/index.ts');
    console.log(init(folder));
  });

program.addCommand(deadLettersCommand());
