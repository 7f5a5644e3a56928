// The parts of multigrid, against assembled matrices and identities.
import { expect, test } from 'vitest';
import { planCells } from '../../solver/fem/cell-plan.ts';
import { MEDIUM_SIZE } from '../../solver/fem/element-matrices.ts';
import { addVolumeProduct } from '../../solver/fem/matrix-free.ts';
import { findPotentials } from '../../solver/fem/potentials.ts';
import { fillWithPhases } from '../../solver/linalg/dense/columns.ts';
import { columnValues, denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { EntryList } from '../../solver/linalg/sparse/entries.ts';
import { sparseMatrix } from '../../solver/linalg/sparse/matrix.ts';
import { multiplySparse } from '../../solver/linalg/sparse/multiply.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { canonicalMesh } from '../../solver/mesh/numbering.ts';
import { refineWithLineage } from '../../solver/mesh/refine.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { assembleProblem, problemPattern } from '../../solver/multilevel/problem.ts';
import { forEachSource, planTransfer, prolong, restrict } from '../../solver/multilevel/transfer.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { sharedInt32 } from '../../solver/parallel/shared.ts';
import { scalarMatrix, uniformSpace } from '../fem/spaces.ts';
import { warmPool } from '../pools.ts';
import { onion, shape } from '../scattering/shapes.ts';

const pool = warmPool(2);

const NOTHING = { coarse: 0, fine: 0, count: 0 };
const load = (path) => canonicalMesh(readMsh(path).mesh);
const wedge = () =>
  load(shape('Wedge(1) = {0, 0, 0, 1, 0.7, 0.5}; Physical Volume(1) = {1};', { size: 0.6, order: 2 }));
const spaceOn = (mesh, order) => uniformSpace(mesh, buildTopology(mesh), order);

function scattered(rows, columns = 1) {
  const x = denseMatrix(rows, columns);
  fillWithPhases(x, 1);
  return x;
}

function times(matrix, x) {
  const y = denseMatrix(x.rows, x.columns);
  for (let j = 0; j < x.columns; j++) multiplySparse(matrix, columnValues(x, j), columnValues(y, j));
  return y;
}

const length = (values) => Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0));
const distance = (a, b) => length(a.values.map((value, i) => value - b.values[i])) / length(b.values);

/** Half of the cells are isotropic, and the others have tensors with no symmetry. */
async function productErrors(mesh, order) {
  const space = spaceOn(mesh, order);
  const media = new Float64Array(2 * MEDIUM_SIZE).map((_, at) =>
    at < MEDIUM_SIZE ? ((at % 9) % 4 === 0 ? 1 + Math.floor(at / 9) : 0) : Math.sin(at * at),
  );
  const cellMedium = sharedInt32(space.cells.map((cell) => cell % 2));
  const matrix = sparseMatrix(problemPattern(space, []));
  const problem = { space, form: { mesh, media, cellMedium }, entries: new EntryList().all, symmetric: false };
  await assembleProblem(problem, matrix, quietJob(pool));
  const [x, plan] = [scattered(space.size, 2), await planCells(mesh, space, pool)];
  const errors = [];
  for (const rough of [false, true]) {
    const y = denseMatrix(space.size, 2);
    await addVolumeProduct({ plan, cellMedium, media, factor: 1, x, y, rough }, pool);
    errors.push(distance(y, times(matrix, x)));
  }
  return errors;
}

test.each([1, 2, 3, 5])('the product without a matrix is exact on straight cells of order %i', async (order) => {
  expect((await productErrors(wedge(), order))[0]).toBeLessThan(1e-11);
});

test.each([1, 2, 3])('on curved cells of order %i it differs by quadrature alone', async (order) => {
  const [exact, rough] = await productErrors(refineWithLineage(load(onion([1], 0.9, 2, false)), 'edges').mesh, order);
  expect(exact).toBeLessThan(2e-3);
  expect(rough).toBeGreaterThan(exact);
  expect(rough).toBeLessThan(0.05);
});

test.each([
  ['edges', 1, 1],
  ['edges', 3, 3],
  ['edges', 2, 3],
  ['centroid', 2, 2],
  [undefined, 2, 4],
])('Pᵀ A P is the coarse matrix, for %s from order %i to %i', async (refinement, low, high) => {
  const mesh = wedge();
  const refined = refinement && refineWithLineage(mesh, refinement);
  const fineMesh = refined?.mesh ?? mesh;
  const [coarse, fine] = [spaceOn(mesh, low), spaceOn(fineMesh, high)];
  const transfer = planTransfer(coarse, fine, refined, NOTHING);
  const [x, onFine, back] = [scattered(coarse.size, 2), denseMatrix(fine.size, 2), denseMatrix(coarse.size, 2)];
  await prolong(transfer, x, onFine, pool);
  await restrict(transfer, times(await scalarMatrix(fineMesh, fine, [1, 0.2], [-30, 5], pool), onFine), back, pool);
  expect(distance(back, times(await scalarMatrix(mesh, coarse, [1, 0.2], [-30, 5], pool), x))).toBeLessThan(1e-9);
});

test('an edge to a centroid gets a quarter of three old ones, as Chanaud and others give it', () => {
  const mesh = wedge();
  const refined = refineWithLineage(mesh, 'centroid');
  const [coarse, fine] = [spaceOn(mesh, 1), spaceOn(refined.mesh, 1)];
  const transfer = planTransfer(coarse, fine, refined, NOTHING);
  const rows = Array.from({ length: fine.size }, (_, unknown) => {
    const weights = [];
    forEachSource(transfer, unknown, (_, weight) => weights.push(Math.abs(weight).toFixed(9)));
    return weights.map(Number).join();
  });
  expect(rows.filter((row) => row === '1')).toHaveLength(coarse.size);
  expect(rows.filter((row) => row === '0.25,0.25,0.25')).toHaveLength(4 * mesh.tetrahedra.count);
});

test('there is a potential for each vertex, and its gradient has no curl', async () => {
  const mesh = wedge();
  const space = spaceOn(mesh, 2);
  const { count, ends } = findPotentials(space, space.size);
  expect(count).toBe(new Set(buildTopology(mesh).edgeVertices).size);
  const field = denseMatrix(space.size, 1);
  ends.forEach(
    (potential, at) => (field.values[at & ~1] += potential < 0 ? 0 : (at & 1 ? 1 : -1) * Math.sin(potential)),
  );
  const curls = times(await scalarMatrix(mesh, space, [1, 0], [0, 0], pool), field);
  expect(length(curls.values)).toBeLessThan(1e-12 * length(field.values));
});
