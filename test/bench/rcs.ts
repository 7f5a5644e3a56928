// Whole solves by the built command, from its start to its exit.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { boresight } from '../cli/boresight.ts';
import { inFolder, mieError } from '../scattering/cases.ts';
import { coatedSphere, metalSphere } from '../scattering/targets.ts';
import { AUSTIN_TARGETS, austinCase, austinErrors } from '../validation/austin.ts';

const RUNS = 3;

/** The fastest of a few runs. */
async function timed(file, threads) {
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    runs.push(
      await inFolder(file, (path, out) => {
        const start = performance.now();
        const options = threads ? ['--threads', String(threads)] : [];
        const { status, stderr } = boresight(['solve', path, '--out', out, ...options], { built: true });
        if (status !== 0) throw new Error(stderr);
        const seconds = (performance.now() - start) / 1000;
        return { seconds, summary: JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')) };
      }),
    );
  }
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

function row(name, { seconds, summary }, y, limit, error, peer) {
  const size = `${summary.unknowns} unknowns, ${(summary.peakMemoryBytes / 1e9).toFixed(2)} GB`;
  return {
    name,
    measured: `${(seconds / y).toFixed(2)} Y, ${size}, ${error} dB`,
    target: `≤ ${limit} Y${peer ? `; scuff-em, timed once: ${peer}` : ''}`,
    passed: seconds / y <= limit,
  };
}

export async function* benchSpheres(y) {
  for (const [name, { file, sphere }, limit, peer] of [
    ['Coated sphere', coatedSphere(), 4, '62 Y for 0.061 dB'],
    ['Metal sphere', metalSphere(), 2, '92 Y for 0.015 dB'],
  ]) {
    const run = await timed(file);
    yield row(name, run, y, limit, mieError(run.bistatic, sphere).decibels.toFixed(4), peer);
  }
  const [one, two] = [await timed(coatedSphere().file, 1), await timed(coatedSphere().file, 2)];
  yield {
    name: 'Coated sphere, two threads against one',
    measured: `${(one.seconds / y).toFixed(2)} Y and ${(two.seconds / y).toFixed(2)} Y: ${(one.seconds / two.seconds).toFixed(2)} times faster`,
    target: '≥ 1.6 times',
    passed: one.seconds >= 1.6 * two.seconds,
  };
}

export async function* benchAlmond(y, data) {
  for (const [name, peer] of [['Metal almond, 3.5 GHz', '34 Y for 0.20 dB and 13 angles'], ['Metal almond, 7 GHz']]) {
    const target = AUSTIN_TARGETS[name];
    const run = await timed(austinCase(data, target));
    yield row(
      `${name}, 361 angles`,
      run,
      y,
      10,
      Math.max(...austinErrors(data, target, run.monostatic)).toFixed(2),
      peer,
    );
  }
}
