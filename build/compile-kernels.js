// Compiles the AssemblyScript folders that are named, each to its kernels.wasm.
// It is plain JavaScript, in a process of its own: tsx would take longer to rewrite the compiler than that takes to run.
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { createMemoryStream, main } from 'assemblyscript/asc';

const OPTIONS = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort='];

for (const folder of process.argv.slice(2)) {
  const partial = join(folder, `partial-${process.pid}.wasm`);
  const stderr = createMemoryStream();
  const { error } = await main([join(folder, 'index.ts'), '--outFile', partial, ...OPTIONS], { stderr });
  if (error) throw new Error(`${folder} does not compile:\n${stderr.toString()}`);
  renameSync(partial, join(folder, 'kernels.wasm'));
}
