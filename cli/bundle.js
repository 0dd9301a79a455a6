// Joins the command's several hundred built modules into a few files: loading them one by one was most of start-up.
// Libraries stay outside, and whatever is imported on demand still is.
import { readFileSync, rmSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';

const outdir = resolve('dist/bundle');

const workspaces = {
  name: 'workspaces',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path }) =>
      path.startsWith('@ganglion/') ? undefined : { external: true },
    );
    // Modules find Lua scripts, threads and pages from where they were built, so each keeps its own address.
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => {
      const address = `new URL(${JSON.stringify(relative(outdir, path).replaceAll(sep, '/'))}, import.meta.url).href`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', address) };
    });
  },
};

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: ['dist/main.js'],
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  plugins: [workspaces],
});
