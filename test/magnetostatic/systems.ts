// The matrices behind a magnetostatic case, for what its files do not show: the gauge, the spectrum and the basis.
import { continuousSpace } from '../../solver/fem/continuous.ts';
import { isotropic, mediaOf } from '../../solver/fem/families.ts';
import { Sampler } from '../../solver/fem/sampler.ts';
import { fillWithPhases } from '../../solver/linalg/dense/columns.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { columnLengths, columnProducts, mixColumns } from '../../solver/linalg/krylov/columnwise.ts';
import { EntryList } from '../../solver/linalg/sparse/entries.ts';
import { sparseMatrix } from '../../solver/linalg/sparse/matrix.ts';
import { mapBlock, multiplyBlock } from '../../solver/linalg/sparse/operator.ts';
import { transposeMap } from '../../solver/linalg/sparse/real-map.ts';
import { DefiniteSolver } from '../../solver/multilevel/definite/solver.ts';
import { assembleProblem, problemPattern } from '../../solver/multilevel/problem.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { solveField } from '../../solver/physics/magnetostatic/field.ts';
import { buildGauged, solveGauged } from '../../solver/physics/magnetostatic/gauged.ts';
import { buildTiers, incidenceOf } from '../../solver/physics/magnetostatic/hierarchy.ts';
import { curlForm } from '../../solver/physics/magnetostatic/reluctivity.ts';
import { findWalls, potentialSpace } from '../../solver/physics/magnetostatic/walls.ts';
import { readMagnetostatic } from '../../solver/studies/magnetostatic/settings.ts';
import { findWindings } from '../../solver/studies/model/coils.ts';
import { prepareCase } from '../../solver/studies/prepare.ts';
import { warmPool } from '../pools.ts';
import { inFolder } from '../scattering/cases.ts';
import { gap } from './cases.ts';

const NO_PLAN = { method: 'direct', memoryBytes: 0, secondsPerFrequency: 0, notices: [], warnings: [] };

/** Gives `use` the model of a case, its walls and coils, and a job. */
async function withModel(file, use) {
  let given;
  const plan = (model, { coils }) => {
    const walls = findWalls(model);
    const [windings, amperes] = [findWindings(model, coils, walls.metal), coils.map(({ current }) => current)];
    given = { model, walls, sources: { windings, amperes, magnets: [] } };
    return NO_PLAN;
  };
  await inFolder(file, (path) => prepareCase(path, {}, { read: readMagnetostatic, plan }));
  const pool = process.env.VITEST ? warmPool() : new Pool(1);
  try {
    return await use(given, quietJob(pool));
  } finally {
    if (!process.env.VITEST) await pool.close();
  }
}

const problemOf = (space, form) => ({ space, form, entries: new EntryList().all, symmetric: true });

/** For each tolerance: ‖GᵀMu‖ / ‖Mu‖, and how far u is from the u with an exact Ñ⁻¹, in the norm of M. */
export function gaugeErrors(file, tolerances) {
  return withModel(file, async ({ model, sources }, job) => {
    const [tiers, { pool }] = [buildTiers(model, 1), job];
    const [{ edges, nodes }, transposed] = [tiers.at(-1), transposeMap(incidenceOf(tiers.at(-1)))];
    const [byCycle, exactly] = [await buildGauged(tiers, job), await buildGauged(tiers, job, tiers.length - 1)];
    const solve = async (system, tolerance) =>
      (await solveField(model, edges, sources, (x) => solveGauged(system, x, { tolerance, mostSteps: 100 }, job), job))
        .potential;
    const [mass, weighted] = [sparseMatrix(problemPattern(edges, [])), denseMatrix(edges.size, 1)];
    const media = mediaOf(
      'curl',
      model.materials.map(() => isotropic(1, 0)),
    );
    await assembleProblem(problemOf(edges, { ...curlForm(model), media }), mass, job);
    const lengthOf = async (x, y = x) => (await columnLengths(x, y, pool))[0];
    const [exact, errors] = [await solve(exactly, 1e-11), []];
    for (const tolerance of tolerances) {
      const [u, sinks] = [await solve(byCycle, tolerance), denseMatrix(nodes.size, 1)];
      await multiplyBlock(mass, u, weighted, pool);
      await mapBlock({ map: transposed, x: weighted, y: sinks }, pool);
      const [divergence, size] = [(await lengthOf(sinks)) / (await lengthOf(weighted)), await lengthOf(u, weighted)];
      await mixColumns(-1, exact, 1, u, pool);
      await multiplyBlock(mass, u, weighted, pool);
      errors.push({ divergence, difference: (await lengthOf(u, weighted)) / size });
    }
    return errors;
  });
}

/** The eigenvalue of H⁻¹S that is farthest from 1, by the power method. The mesh is not refined, so both cycles are exact. */
export function farthestEigenvalue(file) {
  return withModel(file, async ({ model }, job) => {
    const { matrix, preconditioner } = await buildGauged(buildTiers(model, 1), job);
    const [x, product, image] = [0, 1, 2].map(() => denseMatrix(matrix.size, 1));
    let value;
    fillWithPhases(x, 0);
    for (let step = 0; step < 800; step++) {
      await matrix.apply(x, product, job.pool);
      await preconditioner.apply(product, image, job.pool);
      const [[above], [below]] = [
        await columnProducts(product, image, job.pool),
        await columnProducts(product, x, job.pool),
      ];
      value = above.hermitian / below.hermitian;
      await mixColumns(-5, image, 5, x, job.pool);
    }
    return value;
  });
}

/**
 * How far B in the reduced basis is from that in the whole one, and the unknowns of both. `complete` counts those of all
 * polynomials of that degree, which have the same curls: the whole basis with the gradients of one order more.
 */
export function againstWholeBasis(file, order) {
  return withModel(file, async ({ model, walls, sources }, job) => {
    const { mesh, topology } = model;
    const wholeOf = (p) =>
      continuousSpace({ mesh, topology, cells: walls.cells, order: p, holds: [{ facets: walls.metal }] });
    const [reduced, whole] = [potentialSpace(model, walls, order), wholeOf(order)];
    const fields = [];
    for (const space of [reduced, whole]) {
      const [iteration, resources] = [
        { tolerance: 1e-8, mostSteps: 50 },
        { threads: 1, memoryBytes: 4e9 },
      ];
      const solver = new DefiniteSolver({ mesh, space, method: 'direct', iteration, resources, singular: true });
      await solver.prepare(problemOf(space, curlForm(model)), job);
      const { potential } = await solveField(model, space, sources, (x) => solver.solve(x, job), job);
      const flux = [];
      for (const point of new Sampler(mesh, space).over(2)) flux.push(...point.read(potential).subarray(6));
      fields.push(flux);
    }
    const complete = reduced.size + wholeOf(order + 1).size - potentialSpace(model, walls, order + 1).size;
    return { difference: gap(...fields), reduced: reduced.size, whole: whole.size, complete };
  });
}
