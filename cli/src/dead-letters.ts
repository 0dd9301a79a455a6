import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import type { DeadLetter } from '@ganglion/shared/state';
import { describeError } from '@ganglion/shared/telemetry';
import { Command, Option } from 'commander';
import { adminOptions } from './options.ts';

interface AdminAddress {
  readonly host: string;
  readonly adminPort: number;
  readonly adminToken?: string;
}

function ask<T>({ host, adminPort: port, adminToken }: AdminAddress, method: string, path: string): Promise<T> {
  const headers = adminToken ? { Authorization: `Bearer ${adminToken}` } : {};
  return new Promise((resolve, reject) => {
    request({ host, port, method, path: `/api/dead-letters${path}`, headers }, async (response) => {
      const body = await json(response).catch(() => ({}));
      if (Number(response.statusCode) < 300) resolve(body as T);
      else reject(new Error((body as { error?: string }).error ?? `the admin port answered ${response.statusCode}`));
    })
      .on('error', (error) =>
        reject(new Error(`cannot reach the admin port at ${host}:${port}: ${describeError(error)}`)),
      )
      .end();
  });
}

async function listAll(admin: AdminAddress): Promise<DeadLetter[]> {
  const all: DeadLetter[] = [];
  for (;;) {
    const { letters } = await ask<{ letters: DeadLetter[] }>(admin, 'GET', `?limit=1000&offset=${all.length}`);
    if (letters.length === 0) return all;
    all.push(...letters);
  }
}

/** A cause may quote a client's text, which must not reach the terminal as control characters. */
function line({ id, time, step, cause }: DeadLetter): string {
  return [id, new Date(time).toISOString(), step, cause].join('  ').replace(/\p{Cc}/gu, ' ');
}

export function deadLettersCommand(): Command {
  const parent = new Command('dead-letters').description(
    "list, show, replay and delete dead letters through a process's admin port",
  );
  const command = (name: string, description: string, isDefault = false): Command =>
    // An id may begin with a hyphen.
    adminOptions().reduce(
      (made, option) => made.addOption(option),
      parent.command(name, { isDefault }).description(description).allowUnknownOption(),
    );
  const forEach = (
    name: string,
    description: string,
    act: (admin: AdminAddress, path: string) => Promise<string>,
  ): Command =>
    command(name, description)
      .argument('[ids...]', 'as "list" shows them')
      .option('--all', 'every dead letter, oldest first')
      .action(async (given: string[], flags: AdminAddress & { all?: boolean }, self: Command) => {
        if (given.length === 0 && !flags.all) self.error('error: name a dead letter, or give --all');
        for (const id of flags.all ? (await listAll(flags)).map((letter) => letter.id).reverse() : given) {
          console.log(`${id} ${await act(flags, `/${encodeURIComponent(id)}`)}`);
        }
      });

  command('list', 'one line for each, newest first', true)
    .addOption(new Option('--format <format>', 'how to list them').choices(['text', 'json']).default('text'))
    .action(async (flags: AdminAddress & { format: string }) => {
      const letters = await listAll(flags);
      console.log(
        flags.format === 'json'
          ? JSON.stringify(letters)
          : letters.map(line).join('\n') || 'There are no dead letters.',
      );
    });
  command('show', 'its message, step and cause, as JSON')
    .argument('<id>', 'as "list" shows it')
    .action(async (id: string, admin: AdminAddress) =>
      console.log(JSON.stringify(await ask(admin, 'GET', `/${encodeURIComponent(id)}`), undefined, 2)),
    );
  forEach('replay', 'run them again from the step where they stopped', async (admin, path) => {
    const { requestId } = await ask<{ requestId: string }>(admin, 'POST', `${path}/replay`);
    return `replayed as request ${requestId}`;
  });
  forEach('delete', 'discard them', (admin, path) => ask(admin, 'DELETE', path).then(() => 'deleted'));
  return parent;
}
