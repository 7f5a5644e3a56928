// Builds dist/: the command, the library and the pool's worker as a few shared chunks, which load far sooner than the
// source's many files; the WebAssembly kernels; and the library's types.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { compileKernels, projectRoot } from './kernels.ts';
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

rmSync(dist, { recursive: true, force: true });
await build({
  absWorkingDir: projectRoot,
  entryPoints: { boresight: 'solver/cli/main.ts', index: 'solver/index.ts', worker: 'solver/parallel/worker.ts' },
  outdir: dist,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // zod alone is bundled: it has a hundred files.
  external: Object.keys(dependencies).filter((name) => name !== 'zod'),
  plugins: [typescript],
  logLevel: 'warning',
});
chmodSync(join(dist, 'boresight.js'), 0o755);
for (const kernel of await compileKernels()) cpSync(kernel, join(dist, relative(projectRoot, kernel)));
const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [compiler, '-p', join(projectRoot, 'build', 'tsconfig.emit.json')], {
  stdio: 'inherit',
});
