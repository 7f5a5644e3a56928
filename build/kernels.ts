// Compiles each AssemblyScript folder, solver/**/simd/index.ts, to kernels.wasm beside it.
import { existsSync, readdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('..', import.meta.url));

function kernelFolders(): string[] {
  return readdirSync(join(projectRoot, 'solver'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(join('simd', 'index.ts')))
    .map((path) => join(projectRoot, 'solver', path, '..'));
}

function isCurrent(folder: string, output: string): boolean {
  if (!existsSync(output)) return false;
  const built = statSync(output).mtimeMs;
  return readdirSync(folder).every((name) => !name.endsWith('.ts') || statSync(join(folder, name)).mtimeMs <= built);
}

/** Compiles the kernels that are out of date, and returns the paths of all. */
export async function compileKernels(): Promise<string[]> {
  const outputs: string[] = [];
  for (const folder of kernelFolders()) {
    const output = join(folder, 'kernels.wasm');
    outputs.push(output);
    if (isCurrent(folder, output)) continue;
    const { createMemoryStream, main } = await import('assemblyscript/asc');
    const partial = join(folder, `partial-${process.pid}.wasm`);
    const options = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort='];
    const stderr = createMemoryStream();
    const { error } = await main([join(folder, 'index.ts'), '--outFile', partial, ...options], { stderr });
    if (error) throw new Error(`${folder} does not compile:\n${stderr.toString()}`);
    renameSync(partial, output);
  }
  return outputs;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await compileKernels();
