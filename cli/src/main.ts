import { describeError } from '@ganglion/shared/telemetry';
import { type Command, CommanderError } from 'commander';
import { program } from './commands.ts';

const WRONG_USAGE = 2;

function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().commands.forEach(throwInsteadOfExiting);
}

// A reader that leaves, such as `head` or a log shipper, ends neither the command nor the requests in hand.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  throwInsteadOfExiting(program);
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) console.error(describeError(error));
  process.exitCode = error instanceof CommanderError ? error.exitCode && WRONG_USAGE : 1;
}
// A user's class or a stuck socket may still hold the event loop, so leave once the output is out.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
