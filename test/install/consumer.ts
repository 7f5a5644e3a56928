// A user's project round the example of docs/library.md.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../electron/host-process.ts';

export const example = /```js\n(.*?)```/s.exec(readFileSync(join(root, 'docs', 'library.md'), 'utf8'))![1];

/** The solved and the exact level that the example prints last, in dBsm. */
export function printedLevels(output: string) {
  return /(-?[\d.]+) dBsm, and exactly (-?[\d.]+)\s*$/.exec(output)!.slice(1).map(Number);
}

/** What a strict compiler, which has no types of Node, says of the example and of the package's own declarations. */
export function typeErrors(project: string) {
  const wrong = "// @ts-expect-error The types are real ones.\nawait solveCase('case.json', { out: 1 });\n";
  writeFileSync(join(project, 'example.mts'), example + wrong);
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    types: [],
    noEmit: true,
    skipDefaultLibCheck: true,
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['example.mts'] }));
  const compiler = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [compiler, '-p', project], { encoding: 'utf8' });
  return stdout + stderr;
}
