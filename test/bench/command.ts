// A whole solve by the built command, from its start to its exit.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { boresight } from '../cli/boresight.ts';
import { inFolder } from '../scattering/cases.ts';
import { atMost } from '../suites.ts';

function timedCommand(words, env?) {
  const start = performance.now();
  const { status, stderr } = boresight(words, { built: true, env });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, stderr };
}

export function timedSolve(path, out, options = [], env?) {
  const run = timedCommand(['solve', path, '--out', out, ...options], env);
  return { ...run, summary: JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')) };
}

export function timedOnce(file, options = [], env?) {
  return inFolder(file, (path, out) => timedSolve(path, out, options, env));
}

export function benchStart(y) {
  const times = Array.from({ length: 11 }, () => timedCommand(['--help']).seconds).sort((a, b) => a - b);
  return [atMost('boresight --help, the median of eleven', times[5] / y, 0.1, ' Y')];
}
