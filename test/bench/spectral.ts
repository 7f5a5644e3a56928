// Smooth bodies: by the built command, and then with the shortcut for bodies of revolution turned off.
import { expandBody } from '../../solver/spectral/body.ts';
import { SpectralSystem } from '../../solver/spectral/system.ts';
import { directionOf } from '../../solver/studies/rcs/directions.ts';
import {
  ball,
  erythrocyteFile,
  generalCut,
  rootMeanSquareError,
  sphereFile,
  WHOLE_SPHERE,
} from '../spectral/published.ts';
import { figure } from '../suites.ts';
import { onPool } from '../validation/pool.ts';
import { timedOnce } from './command.ts';

/** The size in wavelengths, the limits in dB and in Y, and the degree that is timed on the general path. */
const SPHERES = [
  [5.4, 1e-5, 1, 26],
  [24, 1e-3, 100, 88],
];
const AROUND = Array.from({ length: 1202 }, (_, i) => (360 * i) / 1202);

function row(name, seconds, y, limit, detail, error, most) {
  const [found, allowed] = error === undefined ? ['', ''] : [`, ${figure(error)} dB RMS`, `, ≤ ${most} dB`];
  const measured = `${(seconds / y).toFixed(2)} Y${found}, ${detail}`;
  return { name, measured, target: `≤ ${limit} Y${allowed}`, passed: seconds / y <= limit && !(error > most) };
}

const factsOf = ({ order, peakMemoryBytes }) => `degree ${order}, ${(peakMemoryBytes / 1e9).toFixed(2)} GB`;

export async function* benchSpectral(y) {
  for (const [size, most, limit] of SPHERES) {
    const { seconds, summary, bistatic } = await timedOnce(sphereFile(size, WHOLE_SPHERE));
    yield row(`Sphere of ${size} λ`, seconds, y, limit, factsOf(summary), rootMeanSquareError(bistatic), most);
  }
  const { seconds, summary } = await timedOnce(
    erythrocyteFile(1, { monostatic: { theta: AROUND, phi: 0 } }, { degree: 45 }),
  );
  yield row('Erythrocyte, 1,202 directions', seconds, y, 20, factsOf(summary));
}

export const benchSpectralGeneral = (y) =>
  onPool(async function* (job) {
    const timed = async (work) => {
      const start = performance.now();
      return [await work(), (performance.now() - start) / 1000];
    };
    const height = (s) => 0.86 * Math.sqrt(0.01384083 + 0.2842917 * s + 0.01306932 * s * s);
    const cell = expandBody(([x, y, z]) => [x, y, z * height(1 - z * z)], 90);
    const [, seconds] = await timed(async () => {
      const system = await SpectralSystem.assemble(
        { body: cell, k: Math.PI, degree: 45, formulation: 'resonance-free' },
        job,
        false,
      );
      const directions = AROUND.map((theta) => directionOf({ theta, phi: 0 }));
      return system.echoBack(directions, await system.solve(directions, job), job);
    });
    yield row('Erythrocyte, 1,202 directions', seconds, y, 20, 'degree 45');
    for (const [size, most, limit, degree] of SPHERES) {
      const problem = { body: ball(0.5), k: 2 * Math.PI * size, degree, formulation: 'resonance-free' };
      const [rows, taken] = await timed(() => generalCut(problem, WHOLE_SPHERE.bistatic.theta, job));
      yield row(`Sphere of ${size} λ`, taken, y, limit, `degree ${degree}`, rootMeanSquareError(rows), most);
    }
  });
