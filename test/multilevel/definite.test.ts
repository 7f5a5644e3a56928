import { describe, expect, test } from 'vitest';
import { SolveError } from '../../solver/errors.ts';
import { continuousSpace } from '../../solver/fem/continuous.ts';
import { mediaOf } from '../../solver/fem/families.ts';
import { reducedSpace } from '../../solver/fem/reduced.ts';
import { Sampler } from '../../solver/fem/sampler.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { warmPool } from '../pools.ts';
import {
  CONDITIONS,
  constantFieldError,
  gradientMatrixError,
  schwarzConditions,
  stepsWithInverses,
} from './auxiliary-checks.ts';
import {
  gridOf,
  inInnerCube,
  INNER_CUBE,
  meshOf,
  problemOf,
  roughLoad,
  scattered,
  smoothLoad,
  solverFor,
  spaceOn,
} from './definite-cases.ts';

const [job, twoThreads] = [1, 2].map((threads) => quietJob(warmPool(threads)));

const [coarse, fine] = [0.5, 0.16].map((size) => meshOf(INNER_CUBE, size));
const unheld = () => [];
const length = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));

/** Solves for a rough load, and checks the true residual and the steps. */
async function expectSolved(given, problem, mostSteps, settings = {}) {
  const solver = solverFor(given, settings);
  await solver.prepare(problem, job);
  const [b, x, image] = [
    await roughLoad(solver, job.pool),
    await roughLoad(solver, job.pool),
    scattered(given.space.size),
  ];
  const { steps } = await solver.solve(x, job, { tolerance: 1e-8 });
  await solver.matrix.apply(x, image, job.pool);
  expect(length(image.values.map((value, at) => value - b.values[at])) / length(b.values)).toBeLessThan(1e-7);
  expect(steps).toBeLessThanOrEqual(mostSteps);
}

describe('the preconditioners', () => {
  test('have Π, which keeps constants, and G, which gives the Laplacian', async () => {
    expect(constantFieldError(coarse)).toBeLessThan(1e-13);
    expect(await gradientMatrixError(coarse, job.pool)).toBeLessThan(1e-13);
  });

  test('take the known steps with inverses for cycles', async () => {
    expect(await stepsWithInverses(4, job)).toBe(8);
  });

  test.each(CONDITIONS.slice(0, 3))('have the known condition at degree %i, κ = %d, reduced: %s', async (...row) => {
    const { sorted, used } = await schwarzConditions(row[0], row[1], row[2], job);
    expect(sorted).toBeCloseTo(row[3], 1);
    expect(used).toBeLessThan(1.1 * row[3]);
  });

  test.each(['multiplicative', 'additive'])('are symmetric in the %s form', async (form) => {
    const given = spaceOn(coarse, 'curl', 2);
    const solver = solverFor(given, { auxiliary: { form } });
    await solver.prepare(problemOf(given, 1, 1), job);
    const [x, y] = [scattered(given.space.size), denseMatrix(given.space.size, 1)];
    await solver.preconditioner.apply(x, y, job.pool);
    // The real and the imaginary part are two vectors u and v.
    const [uv, vu] = [0, 1].map((part) =>
      x.values.reduce((s, v, at) => s + (at % 2 === part) * v * y.values[at ^ 1], 0),
    );
    expect(uv / vu).toBeCloseTo(1, 9);
  });
});

describe('multigrid', () => {
  const edges = spaceOn(fine, 'curl', 1);

  test.each([
    ['β = 1', 1, 1, 11],
    ['β = 0', 1, 0, 11],
    ['a floating conductor', 1, [0, 1e3], 16],
    ['iron', [1, 1e-4], 0, 16],
    ['eddy currents', 1, [0, { re: 0, im: 1e3 }], 35],
  ])('solves curl-curl with %s', (_, alpha, beta, steps) =>
    expectSolved(edges, problemOf(edges, alpha, beta, inInnerCube), steps),
  );

  test.each([
    [{ variant: 'vector' }, 11],
    [{ form: 'additive' }, 35],
  ])('solves it with %o', (auxiliary, steps) => expectSolved(edges, problemOf(edges, 1, 1), steps, { auxiliary }));

  test("solves Neumann's singular problem", () => {
    const nodes = spaceOn(fine, 'scalar', 1, unheld);
    return expectSolved(nodes, problemOf(nodes, [1, 100], 0, inInnerCube), 12);
  });

  test('solves on triangles', () => {
    const mesh = meshOf('Disk(1) = {0, 0, 0, 1};', 0.1, 2);
    const cells = new Int32Array(mesh.triangles.count).map((_, cell) => cell);
    const request = { mesh, topology: buildTopology(mesh), cells, family: 'scalar', dimension: 2, order: 3 };
    const given = { mesh, space: continuousSpace(request) };
    return expectSolved(given, problemOf(given, 1, 1), 30);
  });

  test('solves for displacements', () => {
    const given = spaceOn(gridOf(1, 5), 'displacement', 2);
    // Lamé's constants are both 1.
    const hooke = (test, trial) => {
      const [a, i, b, j] = [test >> 2, test & 3, trial >> 2, trial & 3];
      return i === 3 ? 0 : (a === i && b === j) + (a === b && i === j) + (a === j && b === i);
    };
    const { form, ...rest } = problemOf(given, 0, 0);
    return expectSolved(given, { ...rest, form: { ...form, media: mediaOf('displacement', [hooke]) } }, 40);
  });

  test('solves with advection', () => {
    const given = spaceOn(fine, 'scalar', 1);
    const { form, ...rest } = problemOf(given, 0, 0);
    const media = mediaOf('scalar', [(test, trial) => (test === 3 ? 5 * (trial === 0) : Number(test === trial))]);
    return expectSolved(given, { ...rest, form: { ...form, media }, symmetric: false }, 12, { symmetric: false });
  });

  test('gives the same bits on one thread and on two', async () => {
    const given = spaceOn(fine, 'curl', 2);
    const results = [];
    for (const own of [job, twoThreads]) {
      const [solver, x] = [solverFor(given), scattered(given.space.size, 3)];
      await solver.prepare(problemOf(given, 1, 1), own);
      await solver.solve(x, own, { tolerance: 0.05 });
      results.push(Buffer.from(x.values.buffer));
    }
    expect(results[0].equals(results[1])).toBe(true);
  });
});

describe.each(['direct', 'schwarz', 'multigrid'])('the method %s', (method) => {
  test('holds the last unknowns at their values', async () => {
    const mesh = gridOf(1, 4);
    const at = (x, facets, { faceVertices }) =>
      facets.filter((face) => [0, 1, 2].every((i) => mesh.coordinates[3 * faceVertices[3 * face + i]] === x));
    const plates = (facets, topology) => [0, 1].map((x) => ({ facets: at(x, facets, topology), tied: true }));
    const given = spaceOn(mesh, 'scalar', 3, plates);
    const [solver, x] = [solverFor(given, { method }), denseMatrix(given.space.size, 1)];
    await solver.prepare(problemOf(given, 1, 0), job);
    x.values.set([2, 0, 5, 0], 2 * given.space.free);
    await solver.solve(x, job, { tolerance: 1e-10 });
    for (const point of new Sampler(mesh, given.space).over(1, [0, 100, 200]))
      expect(point.read(x)[6]).toBeCloseTo(2 + 3 * point.position[0], 7);
    const guess = { ...x, values: x.values.slice() };
    x.values.fill(0, 0, 2 * given.space.free);
    expect((await solver.solve(x, job, { guess })).steps).toBe(0);
  });

  test.each([false, true])('solves singular curl-curl of order 2, reduced: %s', (reduced) => {
    const { mesh, space } = spaceOn(coarse, 'curl', 2);
    const given = { mesh, space: reduced ? reducedSpace(space) : space };
    return expectSolved(given, problemOf(given, 1, 0), method === 'direct' ? 3 : 35, { method, singular: true });
  });
});

test.each(['direct', 'multigrid'])('%s bears a load that is compatible to nine digits only', async (method) => {
  const given = spaceOn(coarse, 'curl', 1);
  const solver = solverFor(given, { method, singular: true });
  await solver.prepare(problemOf(given, 1, 0), job);
  const [exact, spoiled] = [smoothLoad(given), smoothLoad(given)];
  scattered(exact.rows).values.forEach((value, at) => (spoiled.values[at] += 1e-9 * value * Math.max(...exact.values)));
  const energies = [];
  for (const x of [exact, spoiled]) {
    await solver.solve(x, job);
    energies.push(smoothLoad(given).values.reduce((sum, value, at) => sum + value * x.values[at], 0));
  }
  expect(energies[1] / energies[0]).toBeCloseTo(1, 6);
});

describe('the choice of method', () => {
  const given = spaceOn(fine, 'curl', 2);
  const iteration = { tolerance: 1e-6, mostSteps: 2 };

  test('is direct for a small problem, unless that does not fit', () => {
    const { plan } = solverFor(given, { method: 'auto' });
    expect(plan.method).toBe('direct');
    const tight = solverFor(given, { method: 'auto', resources: { threads: 1, memoryBytes: plan.bytes - 1 } }).plan;
    expect(tight).toMatchObject({
      method: 'multigrid',
      levels: [{ order: 2, unknowns: given.space.size }, { order: 1 }],
    });
  });

  test('is kept if it was asked for, and a stall names its cure', async () => {
    const small = spaceOn(coarse, 'curl', 2);
    const solver = solverFor(small, { iteration });
    await solver.prepare(problemOf(small, 1, 1), job);
    const error = await solver.solve(smoothLoad(small), job).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SolveError);
    expect(error.message).toMatch(/after 2 steps.*Raise solver.maxIterations/);
  });
});
