// Compiles each AssemblyScript folder, solver/**/simd/index.ts, to kernels.wasm beside it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('..', import.meta.url));

function kernelFolders(): string[] {
  return readdirSync(join(projectRoot, 'solver'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(join('simd', 'index.ts')))
    .map((path) => join(projectRoot, 'solver', path, '..'));
}

const outputOf = (folder: string): string => join(folder, 'kernels.wasm');

function isCurrent(folder: string): boolean {
  if (!existsSync(outputOf(folder))) return false;
  const built = statSync(outputOf(folder)).mtimeMs;
  return readdirSync(folder).every((name) => !name.endsWith('.ts') || statSync(join(folder, name)).mtimeMs <= built);
}

/** Runs a script in another process, while this one goes on. */
async function runScript(script: string, ...words: string[]): Promise<void> {
  const child = spawn(process.execPath, [script, ...words], { stdio: 'inherit' });
  const [status] = (await once(child, 'exit')) as [number | null];
  if (status !== 0) throw new Error(`${script} failed.`);
}

/** Compiles the kernels that are out of date, and returns the paths of all. */
export async function compileKernels(): Promise<string[]> {
  const folders = kernelFolders();
  const stale = folders.filter((folder) => !isCurrent(folder));
  if (stale.length > 0) await runScript(join(projectRoot, 'build', 'compile-kernels.js'), ...stale);
  return folders.map(outputOf);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await compileKernels();
