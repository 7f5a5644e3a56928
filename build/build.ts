// Builds dist/: the command, the library and the pool's worker as a few shared chunks, which load far sooner than the
// source's many files; the WebAssembly kernels; the library's types; and the app, as its two hosts and the renderer.
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { build as buildRenderer } from 'vite';
import { compileKernels, projectRoot, runScript } from './kernels.ts';
import { transpile } from './unpair.ts';

const dist = join(projectRoot, 'dist');
const { dependencies } = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8')) as {
  dependencies: object;
};

const typescript: Plugin = {
  name: 'typescript',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({ contents: transpile(readFileSync(path, 'utf8')) })),
};

const common: BuildOptions = {
  absWorkingDir: projectRoot,
  outdir: dist,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // zod alone is bundled: it has a hundred files.
  external: ['electron', ...Object.keys(dependencies).filter((name) => name !== 'zod')],
  logLevel: 'warning',
};

rmSync(dist, { recursive: true, force: true });
const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const inOtherProcesses = Promise.all([
  compileKernels(),
  runScript(compiler, '-p', join(projectRoot, 'build', 'tsconfig.emit.json')),
]);
await build({
  ...common,
  entryPoints: {
    boresight: 'solver/cli/main.ts',
    index: 'solver/index.ts',
    worker: 'solver/parallel/worker.ts',
    service: 'electron/jobs/solver-entry.ts',
  },
  plugins: [typescript],
});
// The hosts are bundled apart, so that they do not cut the solver's chunks into more pieces.
await build({
  ...common,
  entryPoints: { 'boresight-ui': 'electron/browser/main.ts', desktop: 'electron/desktop/main.ts' },
  chunkNames: 'host-[hash]',
});
await build({
  ...common,
  entryPoints: ['electron/desktop/preload.ts'],
  splitting: false,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
});
for (const command of ['boresight.js', 'boresight-ui.js']) chmodSync(join(dist, command), 0o755);
const [kernels] = await inOtherProcesses;
for (const kernel of kernels) cpSync(kernel, join(dist, relative(projectRoot, kernel)));
await buildRenderer({ configFile: join(projectRoot, 'vite.config.ts') });
