// Whole solves by the built command, from its start to its exit.
import { mieError, ONE_METRE } from '../scattering/cases.ts';
import { coatedSphere, metalSphere } from '../scattering/targets.ts';
import { AUSTIN_TARGETS, austinCase, austinErrors } from '../validation/austin.ts';
import { timedOnce } from './command.ts';

const RUNS = 3;

/** The fastest of a few runs. */
async function timed(file, threads) {
  const runs = [];
  for (let run = 0; run < RUNS; run++) runs.push(await timedOnce(file, threads ? ['--threads', String(threads)] : []));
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

function speedUp(name, one, two) {
  const measured = `${one.toFixed(2)} Y on one thread, ${two.toFixed(2)} Y on two: ${(one / two).toFixed(2)} times faster`;
  return { name, measured, target: '≥ 1.6 times', passed: one >= 1.6 * two };
}

export async function* benchSpheres(y) {
  for (const [name, { file, sphere }, limit, peer] of [
    ['Coated sphere', coatedSphere(), 2, '62 Y for 0.061 dB'],
    ['Metal sphere', metalSphere(), 1, '92 Y for 0.015 dB'],
  ]) {
    const run = await timed(file);
    yield row(name, run, y, limit, mieError(run.bistatic, sphere).decibels.toFixed(4), peer);
  }
  const [one, two] = [await timed(coatedSphere().file, 1), await timed(coatedSphere().file, 2)];
  yield speedUp('Coated sphere, the whole command', one.seconds / y, two.seconds / y);
  // Start-up, planning and compiling are paid once, so the cost of one more frequency shows the solver's own scaling.
  const { file } = coatedSphere();
  const sweep = { ...file, study: { ...file.study, frequencies: [0.98, 0.99, 1].map((share) => share * ONE_METRE) } };
  const further = [(await timed(sweep, 1)).seconds - one.seconds, (await timed(sweep, 2)).seconds - two.seconds];
  yield speedUp('Coated sphere, each further frequency', ...further.map((seconds) => seconds / 2 / y));
}

export async function* benchAlmond(y, data) {
  for (const [name, peer] of [['Metal almond, 3.5 GHz', '34 Y for 0.20 dB and 13 angles'], ['Metal almond, 7 GHz']]) {
    const target = AUSTIN_TARGETS[name];
    const run = await timed(austinCase(data, target));
    yield row(
      `${name}, 361 angles`,
      run,
      y,
      5,
      Math.max(...austinErrors(data, target, run.monostatic)).toFixed(2),
      peer,
    );
  }
}
