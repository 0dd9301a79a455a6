import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { program } from '../commands.ts';
import { DOCS, generatedPages } from './pages.ts';

it.each(Object.entries(generatedPages()))('docs/%s is what the declarations say', (name, text) => {
  expect(readFileSync(new URL(name, DOCS), 'utf8').replaceAll('\r\n', '\n'), 'run: npm run docs').toBe(text);
});

it('describes every command, argument and flag', () => {
  const commands = program.commands.flatMap((command) => [command, ...command.commands]);
  const parts = commands.flatMap((command) => [...command.registeredArguments, ...command.options]);
  expect(commands.filter((command) => !command.description()).map((command) => command.name())).toEqual([]);
  expect(parts.filter(({ description }) => !description).map((part) => part.name())).toEqual([]);
});
