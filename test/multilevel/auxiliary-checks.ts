// Checks of the auxiliary-space and block Schwarz preconditioners in which no algebraic multigrid takes part.
import { assembleSerially } from '../../solver/fem/assemble.ts';
import { basisFunctions, entityVertices, potentialFunctions } from '../../solver/fem/basis.ts';
import { findGradients } from '../../solver/fem/gradients.ts';
import { reducedSpace } from '../../solver/fem/reduced.ts';
import { Sampler } from '../../solver/fem/sampler.ts';
import { renumberSpace } from '../../solver/fem/space.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { KrylovSolver } from '../../solver/linalg/krylov/solve.ts';
import { appendLists, listAt } from '../../solver/linalg/sparse/lists.ts';
import { realCompanion, subMap } from '../../solver/linalg/sparse/map-algebra.ts';
import { sparseMatrix } from '../../solver/linalg/sparse/matrix.ts';
import { sparseOperator } from '../../solver/linalg/sparse/operator.ts';
import { addMapped, forEachWeight } from '../../solver/linalg/sparse/real-map.ts';
import { verticesOf } from '../../solver/mesh/mesh.ts';
import { auxiliaryPreconditioner, auxiliarySpaces } from '../../solver/multilevel/algebraic/auxiliary.ts';
import { additiveCycle } from '../../solver/multilevel/algebraic/cycle.ts';
import { orderPreconditioner, splitOrders } from '../../solver/multilevel/algebraic/orders.ts';
import { layOutSmoother, pointBlocks } from '../../solver/multilevel/algebraic/smoother.ts';
import { realSystem, restrictSystem, subspaceOf } from '../../solver/multilevel/algebraic/system.ts';
import { problemPattern } from '../../solver/multilevel/problem.ts';
import { gridOf, problemOf, scattered, solverFor, spaceOn } from './definite-cases.ts';

const unheld = () => [];

function matrixOf(given, alpha, beta) {
  const matrix = sparseMatrix(problemPattern(given.space, []));
  assembleSerially(given.space, problemOf(given, alpha, beta).form, matrix);
  return matrix;
}

async function inverseOf(system, pool) {
  const { length } = system.noise;
  const oneBlock = { ...pointBlocks(length), start: Int32Array.of(0, length) };
  return additiveCycle(await layOutSmoother(system, oneBlock, pool), []);
}

/** For α = β = 1 on a cube of side 2, with inverses for the cycles and nodal vectors at interior vertices only. */
export async function stepsWithInverses(n, job) {
  const given = spaceOn(gridOf(2, n), 'curl', 1);
  const matrix = matrixOf(given, 1, 1);
  const { gradients, vectors } = auxiliarySpaces(given.mesh, given.space, { variant: 'vector' });
  const [{ map, transposed }] = vectors;
  let count = 0;
  // Fourteen edges meet at an interior vertex of this grid.
  const numbers = new Int32Array(map.columns).map((_, i) =>
    transposed.start[i + 1] - transposed.start[i] === 14 ? count++ : -1,
  );
  const spaces = { gradients, vectors: [subspaceOf(subMap(map, pointBlocks(matrix.size).items, numbers, count))] };
  const system = realSystem(realCompanion(matrix));
  const preconditioner = await auxiliaryPreconditioner(system, spaces, { nodalSolver: inverseOf }, job.pool);
  const { steps } = await new KrylovSolver().solveSystem(
    { matrix: sparseOperator(matrix), preconditioner },
    scattered(matrix.size),
    denseMatrix(matrix.size, 1),
    { method: 'cg', tolerance: 1e-6, mostSteps: 100, norm: 'preconditioned' },
    job,
  );
  return steps;
}

/** The largest error of the field that Π makes of a constant vector. */
export function constantFieldError(mesh) {
  const { space } = spaceOn(mesh, 'curl', 1, unheld);
  const [constant, field] = [[0.3, -1.1, 0.7], denseMatrix(space.size, 1)];
  auxiliarySpaces(mesh, space, { variant: 'scalar' }).vectors.forEach(({ map }, axis) =>
    addMapped(map, new Float64Array(2 * map.columns).fill(constant[axis]), field.values),
  );
  let worst = 0;
  for (const point of new Sampler(mesh, space).over(2))
    constant.forEach((value, axis) => (worst = Math.max(worst, Math.abs(point.read(field)[2 * axis] - value))));
  return worst;
}

/** The largest entry of GᵀAG − L_β, beside that of L_β. */
export async function gradientMatrixError(mesh, pool) {
  const given = spaceOn(mesh, 'curl', 1, unheld);
  const { gradients } = auxiliarySpaces(mesh, given.space, {});
  const { matrix } = await restrictSystem(realSystem(realCompanion(matrixOf(given, 2, 3))), gradients, 2, pool);
  const laplacian = realCompanion(matrixOf({ mesh, space: findGradients(mesh, given.space).potentials }, 3, 0));
  let worst = 0;
  for (let row = 0; row < matrix.columns; row++) {
    const differences = new Map();
    forEachWeight(matrix, row, (column, weight) => differences.set(column, weight));
    forEachWeight(laplacian, row, (column, weight) => differences.set(column, (differences.get(column) ?? 0) - weight));
    worst = Math.max(worst, ...[...differences.values()].map(Math.abs));
  }
  return worst / laplacian.weights.reduce((a, b) => Math.max(a, b));
}

/** The eigenvalue with this many below it, of a tridiagonal matrix whose spectrum lies between 0 and 2, by Sturm's count. */
function eigenvalueOf(diagonal, squaresBeside, below) {
  let [low, high] = [0, 2];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    let pivot = 1;
    const count = diagonal.filter((entry, i) => (pivot = entry - middle - squaresBeside[i] / pivot) < 0).length;
    [low, high] = count > below ? [low, middle] : [middle, high];
  }
  return low;
}

/** All polynomials of one degree less, which is Zaglmayr's full basis: of the highest order, only the gradients stay. */
function completeSpace(space) {
  const [order] = space.order;
  const functions = basisFunctions(3, order);
  const gradients = new Set(potentialFunctions(3, order).map(({ gradient }) => gradient));
  const numbers = new Int32Array(space.size).fill(-1);
  let size = 0;
  space.unknowns.forEach((unknown, at) => {
    const f = at % functions.length;
    if (numbers[unknown] < 0 && (functions[f].order < order || gradients.has(f))) numbers[unknown] = size++;
  });
  return renumberSpace(space, numbers);
}

/** The blocks with edges and faces in the order of their vertices' numbers, which the known values were computed for. */
function sortedBlocks({ mesh, space }, blocks) {
  const [functions, keys] = [basisFunctions(3, space.order[0]), []];
  space.unknowns.forEach((unknown, at) => {
    const vertices = verticesOf(mesh, 3, Math.floor(at / functions.length));
    const corners = entityVertices(3)[functions[at % functions.length].entity];
    keys[unknown] = corners.reduce((key, corner) => 8 * key + vertices[corner], 1);
  });
  const lists = Array.from(blocks.ranks, (_, block) => [...listAt(blocks, block)]);
  const sorted = lists.sort(([a], [b]) => keys[b] - keys[a]);
  return { ...appendLists(pointBlocks(0), sorted), ranks: blocks.ranks.map((_, block) => block) };
}

/** Of block Schwarz for K + κM on the unit cube of six tetrahedra with natural walls: with sorted blocks, and as it is used. */
export async function schwarzConditions(degree, kappa, reduced, job) {
  const { mesh, space } = spaceOn(gridOf(1, 1), 'curl', reduced ? degree : degree + 1, unheld);
  const given = { mesh, space: (reduced ? reducedSpace : completeSpace)(space) };
  const solver = solverFor(given, { method: 'schwarz' });
  await solver.prepare(problemOf(given, 1, kappa), job);
  const system = realSystem(realCompanion(solver.assembled));
  const { lowest, numbers, blocks } = splitOrders(given.space, given.space.size);
  const inverse = await inverseOf(realSystem(subMap(system.matrix, lowest, numbers, lowest.length)), job.pool);
  const splitting = { lowest, numbers, blocks: sortedBlocks(given, blocks) };
  const preconditioner = await orderPreconditioner(system, splitting, inverse, job.pool);
  return {
    sorted: await conditionOf({ matrix: solver.matrix, preconditioner }, 25 * degree, job.pool),
    used: await conditionOf(solver, 25 * degree, job.pool),
  };
}

/** From the coefficients of CG, which are those of Lanczos's process. */
async function conditionOf({ matrix, preconditioner }, steps, pool) {
  const [r, z, p] = [0, 1, 2].map(() => denseMatrix(matrix.size, 1));
  await matrix.apply(scattered(r.rows), r, pool);
  const dot = (a, b) => a.values.reduce((sum, value, i) => sum + value * b.values[i], 0);
  const [diagonal, squaresBeside] = [[], []];
  for (let step = 0, rho = Infinity, alpha = 1; step < steps; step++) {
    await preconditioner.apply(r, z, pool);
    const beta = dot(r, z) / rho;
    rho = dot(r, z);
    p.values.forEach((value, i) => (p.values[i] = z.values[i] + beta * value));
    await matrix.apply(p, z, pool);
    squaresBeside.push(beta / alpha ** 2);
    diagonal.push(dot(p, z) / rho + beta / alpha);
    alpha = rho / dot(p, z);
    r.values.forEach((value, i) => (r.values[i] = value - alpha * z.values[i]));
  }
  return eigenvalueOf(diagonal, squaresBeside, diagonal.length - 1) / eigenvalueOf(diagonal, squaresBeside, 0);
}

/** Degree, κ, whether the basis is reduced, and the condition number from a dense eigensolver. */
export const CONDITIONS = [
  [2, 1, false, 16.0],
  [2, 1e-6, false, 15.9],
  [2, 1e-6, true, 7.7],
  [4, 1, false, 75.1],
  [4, 1e-6, false, 74.9],
  [4, 1e-6, true, 22.4],
  [6, 1, false, 302],
  [6, 1e-6, false, 302],
  [6, 1e-6, true, 48.1],
];
