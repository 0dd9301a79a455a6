import type { Command, Option } from 'commander';
import { program } from '../commands.ts';
import { GENERATED, page, table } from './markdown.ts';

const SERVERS = ['run', 'ingress', 'worker'];

const code = (text: unknown): string => (text === undefined ? '' : `\`${text}\``);

function flagTable(options: readonly Option[]): string | undefined {
  const rows = options.map(({ flags, envVar, defaultValue, description, argChoices }) => [
    code(flags),
    code(envVar),
    code(defaultValue),
    argChoices ? `${description}: ${argChoices.map(code).join(', ')}` : description,
  ]);
  return rows.length > 0 ? table(['Flag', 'Variable', 'Default', 'Meaning'], rows) : undefined;
}

function synopsis(command: Command): string {
  const names = [command.parent?.parent, command.parent, command].flatMap((each) => each?.name() ?? []);
  return code([...names, command.usage().replace(/\[options\] ?/, '')].join(' ').trim());
}

function withSubcommands(command: Command): Command[] {
  return command.commands.length > 0 ? [...command.commands] : [command];
}

function ownFlags(command: Command): (string | undefined)[] {
  const options = withSubcommands(command).flatMap((each) => each.options);
  const distinct = [...new Map(options.map((option) => [option.flags, option])).values()];
  const own = distinct.filter(({ helpGroupHeading }) => helpGroupHeading !== 'Limits:');
  const limits = own.length < distinct.length ? 'It also takes the [limits](#limits).' : undefined;
  return own.length > 0 ? [`## ${command.name()}`, flagTable(own), limits] : [];
}

export function cliPage(): string {
  const { commands } = program;
  const serving = commands.find((command) => command.name() === 'run')?.options ?? [];
  const groups = [...new Set(serving.map(({ helpGroupHeading }) => helpGroupHeading))];
  return page(
    '# The command',
    GENERATED,
    table(
      ['Command', 'What it does'],
      commands.flatMap(withSubcommands).map((each) => [synopsis(each), each.description()]),
    ),
    '`<config>` is an XML file, a [project folder](projects.md) or a `.car` archive. Every command has `--help`.\n' +
      'A flag wins over its variable. The exit code is 0 for success, 1 for a failure and 2 for wrong usage.',
    `## ${SERVERS.join(', ')}`,
    'Each takes every flag below, so one set of flags or variables starts a whole cluster. SIGHUP reloads the\n' +
      'configuration. SIGTERM finishes the work in hand and exits. [Operations](operations.md) shows them in use.',
    ...groups.flatMap((group) => [
      group && `### ${group.replace(':', '')}`,
      flagTable(serving.filter(({ helpGroupHeading }) => helpGroupHeading === group)),
    ]),
    ...commands.filter((command) => !SERVERS.includes(command.name())).flatMap(ownFlags),
  );
}
