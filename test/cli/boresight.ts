// Runs the command line as a user does, and reads what it wrote.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

/** Node's arguments that start the command line: from the source, or from dist/ as `npm run build` left it. */
export function launcher(built = Boolean(process.env.BORESIGHT_TEST_BUILT)): string[] {
  if (built) return [path('../../dist/boresight.js')];
  return ['--import', import.meta.resolve('tsx'), path('../../solver/cli/main.ts')];
}

/** `env` adds to this process's environment; a value of `undefined` unsets a variable. */
export function boresight(args: string[], options: { cwd?: string; env?: NodeJS.ProcessEnv; built?: boolean } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...launcher(options.built), ...args], {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

/** The rows of a result table, each keyed by the column headings. */
export function readCsv(file: string): Record<string, number>[] {
  const options = { header: true, skipEmptyLines: true, transform: Number };
  return Papa.parse<Record<string, number>>(readFileSync(file, 'utf8'), options).data;
}
