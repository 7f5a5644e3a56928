// A whole solve by the built command, from its start to its exit.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { boresight } from '../cli/boresight.ts';
import { inFolder } from '../scattering/cases.ts';

export function timedOnce(file, options = []) {
  return inFolder(file, (path, out) => {
    const start = performance.now();
    const { status, stderr } = boresight(['solve', path, '--out', out, ...options], { built: true });
    if (status !== 0) throw new Error(stderr);
    const seconds = (performance.now() - start) / 1000;
    return { seconds, summary: JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')) };
  });
}
