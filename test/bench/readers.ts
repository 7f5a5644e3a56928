// Each reader at n and at 10 n, on ordinary and on awkward input. Ten times the input should take ten times as long.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../solver/errors.ts';
import { atMost } from '../suites.ts';
import { GEOMETRY } from './readers/geometry.ts';
import type { Growth } from './readers/growth.ts';
import { TEXT } from './readers/text.ts';

const GROWTHS: Growth[] = [...GEOMETRY, ...TEXT];

/** Sorting and caches add a little to ten. A quadratic step would give a hundred. */
const LARGEST_RATIO = 20;
/** Below this, a time says nothing of growth. */
const SHORTEST_SECONDS = 0.002;

/** BORESIGHT_READERS, a regular expression, picks rows by their names. */
export async function* benchReaders() {
  const folder = mkdtempSync(join(tmpdir(), 'boresight-readers-'));
  try {
    for (const growth of GROWTHS.filter(({ name }) => new RegExp(process.env.BORESIGHT_READERS ?? '').test(name))) {
      const [small, large] = [await secondsOf(growth, 1, folder), await secondsOf(growth, 10, folder)];
      const detail = `: ${(1e3 * small).toFixed(1)} ms at n = ${growth.n}, ${(1e3 * large).toFixed(1)} ms at 10 n`;
      yield atMost(growth.name, large / Math.max(small, SHORTEST_SECONDS), LARGEST_RATIO, ' times', detail);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The least processor time of three runs, or of fewer if they are long. */
async function secondsOf({ n, file = 'input', make, read, refusal }: Growth, factor, folder): Promise<number> {
  const [path, content] = [join(folder, file), make(factor * n)];
  rmSync(path, { force: true });
  writeFileSync(path, content);
  let least = Infinity;
  for (let run = 0, spent = 0; run < 3 && spent < 0.4; run++) {
    const start = process.cpuUsage();
    try {
      await read(path, content);
      if (refusal) throw new Error(`It was not refused with ${refusal}.`);
    } catch (error) {
      if (!(error instanceof InputError && refusal?.test(error.message))) throw error;
    }
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1e6);
    spent += (user + system) / 1e6;
  }
  return least;
}
