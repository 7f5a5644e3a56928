// Builds dist/: one JavaScript file per source file, so that pool workers can import a task's module by its URL.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { compileKernels, projectRoot } from './kernels.ts';

const dist = join(projectRoot, 'dist');
const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync(dist, { recursive: true, force: true });
execFileSync(process.execPath, [compiler, '-p', join(projectRoot, 'build', 'tsconfig.emit.json')], {
  stdio: 'inherit',
});
for (const kernel of await compileKernels()) cpSync(kernel, join(dist, relative(projectRoot, kernel)));
chmodSync(join(dist, 'solver', 'cli', 'main.js'), 0o755);
