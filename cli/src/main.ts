import { describeError } from '@ganglion/shared/telemetry';
import { type Command, CommanderError } from 'commander';
import { program } from './commands.ts';

const WRONG_USAGE = 2;

function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().commands.forEach(throwInsteadOfExiting);
}

try {
  throwInsteadOfExiting(program);
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) console.error(describeError(error));
  process.exitCode = error instanceof CommanderError ? error.exitCode && WRONG_USAGE : 1;
}
// A user's class or a stuck socket may still hold the event loop, so leave once the output is out.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
