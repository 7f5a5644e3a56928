// Algebraic multigrid against the iteration counts of T. Kolev and P. Vassilevski (J. Comput. Math. 27, 2009), with their
// stopping rule. Counts depend on the nodal multigrid, so half as many again are allowed.
import { availableParallelism } from 'node:os';
import { refineMesh } from '../mesh/models.ts';
import {
  CONDITIONS,
  constantFieldError,
  gradientMatrixError,
  schwarzConditions,
  stepsWithInverses,
} from '../multilevel/auxiliary-checks.ts';
import {
  CUBE,
  HALVES,
  inInnerCube,
  INNER_CUBE,
  inRightHalf,
  meshOf,
  problemOf,
  spaceOn,
  stepsFor,
} from '../multilevel/definite-cases.ts';
import { atMost } from '../suites.ts';
import { onPool } from './pool.ts';

const POWERS = [-8, -4, -2, -1, 0, 1, 2, 4, 8];
const JUMPS = { β: [9, 9, 9, 9, 9, 9, 10, 11, 11], α: [10, 10, 11, 10, 9, 11, 12, 13, 13] };

function within(name, steps, published) {
  const passed = [steps].flat().every((own, i) => own <= 1.5 * [published].flat()[i]);
  return { name, measured: `${steps} steps`, target: `at most 1.5 times ${published}`, passed };
}

async function* cube(mesh, published, variants, job) {
  const nodes = spaceOn(mesh, 'scalar', 1);
  const laplace = await stepsFor(nodes, problemOf(nodes, 1, 0), job);
  yield within(`Laplace, ${nodes.space.size} nodes`, laplace, published.laplace);
  const edges = spaceOn(mesh, 'curl', 1);
  for (const variant of variants) {
    for (const beta of [1, 0]) {
      const steps = await stepsFor(edges, problemOf(edges, 1, beta), job, { auxiliary: { variant } });
      yield within(`Cube, ${edges.space.size} edges, β = ${beta}, ${variant} variant`, steps, published.edges);
    }
  }
}

async function* jumps(job) {
  const halves = spaceOn(meshOf(HALVES, 0.041), 'curl', 1);
  for (const [name, published] of Object.entries(JUMPS)) {
    const counts = [];
    for (const power of POWERS) {
      const [alpha, beta] = name === 'α' ? [[1, 10 ** power], 1] : [1, [1, 10 ** power]];
      counts.push(await stepsFor(halves, problemOf(halves, alpha, beta, inRightHalf), job));
    }
    yield within(`Jumps in ${name} from 1e-8 to 1e8, ${halves.space.size} edges`, counts, published);
    yield atMost('The worst over the best', Math.max(...counts) / Math.min(...counts), 1.5);
  }
  const inner = spaceOn(meshOf(INNER_CUBE, 0.04), 'curl', 1);
  const steps = await stepsFor(inner, problemOf(inner, 1, [0, 1], inInnerCube), job);
  yield within(`β = 0 round an inner cube, ${inner.space.size} edges`, steps, 11);
}

async function* usualSizes(job) {
  yield* cube(meshOf(CUBE, 0.037), { laplace: 13, edges: 11 }, ['scalar', 'vector'], job);
  yield* jumps(job);
  for (const n of [4, 6]) {
    const steps = await stepsWithInverses(n, job);
    const name = `Inverses for the cycles, ${n}³ cubes`;
    yield { name, measured: `${steps} steps`, target: '8, within 1', passed: Math.abs(steps - 8) <= 1 };
  }
  const mesh = meshOf(CUBE, 0.15);
  yield atMost('Π of a constant vector', constantFieldError(mesh), 1e-12);
  yield atMost('GᵀAG against the Laplacian', await gradientMatrixError(mesh, job.pool), 1e-12);
  for (const [order, kappa, reduced, expected] of CONDITIONS) {
    const name = `Condition of block Schwarz, degree ${order}, κ = ${kappa}, ${reduced ? 'reduced' : 'full'} basis`;
    const { sorted, used } = await schwarzConditions(order, kappa, reduced, job);
    const passed = Math.abs(sorted / expected - 1) <= 0.01 && used <= 1.1 * expected;
    const measured = `${sorted.toPrecision(3)} with sorted blocks, ${used.toPrecision(3)} as used`;
    yield { name, measured, target: `${expected}, within 1%; at most 10% more as used`, passed };
  }
}

export const algebraic = () => onPool(usualSizes, availableParallelism());

export const algebraicLarge = () =>
  onPool(
    (job) => cube(refineMesh(meshOf(CUBE, 0.0305)), { laplace: 18, edges: 16 }, ['scalar'], job),
    availableParallelism(),
  );
