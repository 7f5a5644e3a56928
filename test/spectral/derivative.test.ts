import { expect, test } from 'vitest';
import { rotation, turn } from '../../solver/cad/solids/affine.ts';
import { dot, plus, times } from '../../solver/math/vector.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { areaVector, expandBody } from '../../solver/spectral/body.ts';
import { shapeDerivative, shapeGradient } from '../../solver/spectral/derivative.ts';
import { frameAt, gaussRings } from '../../solver/spectral/rings.ts';
import { surfaceFields } from '../../solver/spectral/surface-fields.ts';
import { SpectralSystem } from '../../solver/spectral/system.ts';
import { directionOf } from '../../solver/studies/rcs/directions.ts';
import { warmPool } from '../pools.ts';

const [K, DEGREE, STEP] = [1.7, 9, 1e-4];
const FRAME = { ...rotation([0.36, 0.48, 0.8], 50), origin: [0.3, -0.2, 0.5] };
const DIRECTIONS = [
  { theta: 40, phi: 20 },
  { theta: 115, phi: 250 },
].map(directionOf);
/** Every receiver with every sender, in the order of the entries of `radiate`. */
const LINKS = Int32Array.from([0, 1, 2, 3].flatMap((sender) => [0, 1, 2, 3].flatMap((receiver) => [receiver, sender])));

const lumpy = ([x, y, z]) => [x + 0.08 * y * z, 0.9 * y + 0.06 * x * x, 1.1 * z + 0.07 * x * y + 0.05 * y * y];
/** It has a tangential part too, which changes nothing. */
const motion = ([x, y, z]) => [0.5 * x + y * z, 0.3 + x * z - z * z, y - 0.7 * x * y];

async function solved(amount) {
  const job = quietJob(warmPool());
  const body = expandBody((direction) => plus(lumpy(direction), times(motion(direction), amount)), 2, FRAME);
  const system = await SpectralSystem.assemble({ body, k: K, degree: DEGREE, formulation: 'resonance-free' }, job);
  const solution = await system.solve(DIRECTIONS, job);
  return { system, solution, amplitudes: (await system.radiate(DIRECTIONS, solution, job)).values };
}

test('the shape derivative and its adjoint match central differences of whole solves', async () => {
  const [{ system, solution }, ahead, behind] = [await solved(0), await solved(STEP), await solved(-STEP)];
  const differences = ahead.amplitudes.map((each, i) => (each - behind.amplitudes[i]) / (2 * STEP));
  const rings = gaussRings(DEGREE + 4);
  const fields = surfaceFields(system.problem, solution, rings);
  const at = (point) => turn(FRAME, motion(frameAt(rings, point)[0]));
  const { values } = shapeDerivative(fields, LINKS, { count: 1, at });
  const error = Math.hypot(...values.map((each, i) => each - differences[i])) / Math.hypot(...differences);
  expect(error).toBeLessThan(1e-5);

  const z = Float64Array.from(LINKS, (_, i) => Math.sin(1 + i * i));
  const paired = (changes) => z.reduce((sum, each, i) => sum + each * changes[i], 0);
  const volume = (point) =>
    rings.weights[Math.floor(point / rings.turns)] * dot(areaVector(fields.points[point]), at(point));
  const integral = shapeGradient(fields, LINKS, z).reduce((sum, each, point) => sum + each * volume(point), 0);
  expect(Math.abs(integral / paired(differences) - 1)).toBeLessThan(1e-5);
  expect(Math.abs(integral / paired(values) - 1)).toBeLessThan(1e-12);
});
