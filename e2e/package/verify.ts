/** `npm run verify:package`: installs the committed tree as users do, which takes minutes and the npm registry. */

import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ROOT, start, startRedis } from '../support/processes.ts';

const INSTALL_MS = 900_000;
const QUIETLY = ['--no-audit', '--no-fund', '--prefer-offline'];
const EMBEDDING = `
import { type Ganglion, type Mediator, start } from 'ganglion';

export const mediator: Mediator = { mediate: (context) => context.setProperty('seen', true) };
// @ts-expect-error The types must be real ones.
export const wrong: Parameters<typeof start>[0] = { limits: { depth: 'deep' } };

const config = 'node_modules/ganglion/configs/price-comparison';
const server: Ganglion = await start({ config, port: 0, adminPort: 0, log: { write() {} } });
console.log((await fetch(\`\${server.url}/prices/kite\`)).status);
await server.stop();
`;

const scratch = mkdtempSync(join(tmpdir(), 'ganglion-package-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Without what `npm run` and vitest add to the environment, which a user's shell does not have. */
async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|NODE_ENV)/.test(name));
  const { stdout } = await promisify(execFile)(command, args, { cwd, env: Object.fromEntries(inherited) }).catch(
    (error) => {
      throw new Error(`${error.message}\n${error.stdout}`);
    },
  );
  return stdout;
}

async function packedFile(): Promise<string> {
  const clone = join(scratch, 'clone');
  await run(scratch, 'git', 'clone', '--quiet', ROOT, clone);
  await run(clone, 'npm', 'pack');
  return join(clone, readdirSync(clone).find((name) => name.endsWith('.tgz')) ?? '');
}

async function gitUrl(): Promise<string> {
  return `git+${pathToFileURL(ROOT)}#${(await run(ROOT, 'git', 'rev-parse', 'HEAD')).trim()}`;
}

async function expectPrices(url: string): Promise<void> {
  expect(await (await fetch(`${url}/prices/kite`)).json()).toMatchObject({ item: 'kite', lowest: 19.5 });
}

describe.each([
  ['a packed file', packedFile],
  ['a git URL', gitUrl],
])('installed from %s', { timeout: 180_000 }, (name, source) => {
  const folder = join(scratch, name);
  const bin = join(folder, 'node_modules/.bin/ganglion');
  const configs = join(folder, 'node_modules/ganglion/configs');
  const example = join(configs, 'price-comparison');

  beforeAll(async () => {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    await run(folder, 'npm', 'install', ...QUIETLY, await source());
  }, INSTALL_MS);

  it('brings no build tool and no optional runtime', () => {
    const unwanted = ['typescript', 'turbo', 'vitest', 'esbuild', 'pyodide', '@ruby', '@ganglion'];
    expect(unwanted.filter((each) => existsSync(join(folder, 'node_modules', each)))).toEqual([]);
  });

  it('runs the example alone', async () => {
    await expectPrices((await start(['run', example], {}, bin)).url);
  });

  it('serves the console', async () => {
    const { adminUrl } = await start(['run', example], {}, bin);
    const page = await fetch(adminUrl);
    const [, script = ''] = /<script[^>]* src="([^"]+)"/.exec(await page.text()) ?? [];
    expect((await fetch(new URL(script, page.url))).headers.get('Content-Type')).toContain('javascript');
  });

  it('runs the example as a cluster', async () => {
    const redis = ['--redis', (await startRedis()).url];
    const { url } = await start(['ingress', example, ...redis], {}, bin);
    await Promise.all([start(['worker', ...redis], {}, bin), start(['worker', example, ...redis], {}, bin)]);
    await expectPrices(url);
  });

  it("passes every example's tests, which load the engines, and those of a new project", async () => {
    await run(folder, bin, 'init', 'shop');
    const examples = readdirSync(configs).map((each) => join(configs, each));
    expect(await run(folder, bin, 'test', 'shop', ...examples)).toMatch(/\d+ passed, 0 failed\n$/);
  });

  it('embeds, with types', async () => {
    writeFileSync(join(folder, 'embed.ts'), EMBEDDING);
    const types = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node', '--skipLibCheck'];
    await run(folder, join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', ...types, 'embed.ts');
    expect(await run(folder, process.execPath, 'embed.js')).toBe('200\n');
  });
});
