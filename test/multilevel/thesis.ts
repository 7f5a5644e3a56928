// The guide and the cube on which M. Bonazzoli's thesis counts the steps of GMRES with Schwarz preconditioners.
import { loadVector } from '../../solver/bem/local-matrices.ts';
import { buildPatches } from '../../solver/bem/patches.ts';
import { elementUnknowns } from '../../solver/fem/space.ts';
import { columnNorm } from '../../solver/linalg/dense/columns.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { KrylovSolver } from '../../solver/linalg/krylov/solve.ts';
import { repeatableRandom } from '../../solver/linalg/ordering/random.ts';
import { TETRAHEDRON_EDGES } from '../../solver/math/simplex.ts';
import { cross, minus, vectorAt } from '../../solver/math/vector.ts';
import { Level } from '../../solver/multilevel/level.ts';
import { Cover } from '../../solver/multilevel/schwarz/cover.ts';
import { GridCorrection } from '../../solver/multilevel/schwarz/grid-correction.ts';
import { gridAround } from '../../solver/multilevel/schwarz/grid.ts';
import { Oras } from '../../solver/multilevel/schwarz/oras.ts';
import { hybrid, matrixOf } from '../../solver/multilevel/schwarz/two-level.ts';
import { quietJob } from '../../solver/parallel/job.ts';
import { block, centreOf, problemOn, slices } from './boxes.ts';

export const [EPSILON, MU] = [8.85e-12, 1.26e-6];
const SETTINGS = { method: 'gmres', tolerance: 1e-6, mostSteps: 200, basisBytes: 2e9, mostColumns: 1 };

export async function matrixFor(problem, pool) {
  const level = new Level(problem.space.size);
  await level.prepare(problem, undefined, pool);
  return matrixOf(level);
}

export async function applied(operator, x, pool) {
  const y = denseMatrix(x.rows, x.columns);
  await operator.apply(x, y, pool);
  return y;
}

export function randomVectors(rows, columns = 1) {
  const [x, random] = [denseMatrix(rows, columns), repeatableRandom()];
  for (let at = 0; at < x.values.length; at++) x.values[at] = random(2 ** 30) / 2 ** 30;
  return x;
}

export async function countSteps(system, b, pool) {
  const x = denseMatrix(b.rows, 1);
  const { converged, steps } = await new KrylovSolver().solveSystem(system, b, x, SETTINGS, quietJob(pool));
  return converged ? steps : Infinity;
}

/** Neighbours usually overlap by two layers of boxes. The thesis's cuts have no least load. */
export function orasOn(volume, labels, stiffness = 0, overlap = 1) {
  return new Oras(volume, new Cover(volume.space).partitionOfUnity(labels, overlap), true, stiffness);
}

/** ∫ 2jβ E · v over the port at z = 0, for the mode TE10 with E = −j amplitude sin(πx / a) along y. */
function modeLoad({ mesh, topology, space, open, numbering }, width, beta, amplitude) {
  const faces = open
    .map((at) => topology.cellFaces[at])
    .filter((face) => mesh.coordinates[3 * topology.faceVertices[3 * face] + 2] === 0);
  const [patches, b] = [buildPatches(mesh, topology, faces), denseMatrix(space.size, 1)];
  faces.forEach((face, i) => {
    const field = ([x], normal) => cross([0, 2 * beta * amplitude * Math.sin((Math.PI * x) / width), 0], normal);
    const loads = loadVector(patches, i, space.order[0], field);
    const carriers = [...topology.faceEdges.subarray(3 * face, 3 * face + 3), topology.edgeCount + face];
    elementUnknowns(2, space.order[0], carriers, numbering).forEach((unknown, f) => {
      if (unknown >= 0) b.values[2 * unknown] += loads[f];
    });
  });
  return b;
}

/** Preconditioned from the left, from a random start of unit norm, until ‖M r‖ < 10⁻⁶ ‖M b‖. */
export async function stepsFromLeft(matrix, oras, b, pool) {
  const { size } = matrix;
  const [guess, between] = [randomVectors(size), denseMatrix(size, 1)];
  const norm = columnNorm(guess, 0);
  const start = { size, apply: async (_, x) => x.values.set(guess.values.map((value) => value / norm)) };
  const identity = { size, apply: async (x, y) => y.values.set(x.values) };
  const product = { size, apply: (x, y) => matrix.apply(x, between, pool).then(() => oras.apply(between, y, pool)) };
  return countSteps({ matrix: product, preconditioner: identity, start }, await applied(oras, b, pool), pool);
}

export async function guideSteps({ order, strips, conductivities, counts = [12, 6, 111] }, pool) {
  const lengths = [0.01016, 0.00508, 0.1004];
  const [beta, cutOff] = [32e9 * Math.sqrt(MU * EPSILON), Math.PI / lengths[0]];
  const k = Math.hypot(beta, cutOff);
  const omegaMu = k * Math.sqrt(MU / EPSILON);
  const volume = block(lengths, counts, order, [0, 1]);
  const oras = orasOn(volume, slices(volume, lengths, counts, [1, 1, strips]));
  const b = modeLoad(volume, lengths[0], beta, omegaMu / cutOff);
  const steps = [];
  for (const conductivity of conductivities) {
    const problem = problemOn(volume, k, omegaMu * conductivity, beta);
    const matrix = await matrixFor(problem, pool);
    await oras.prepare(problem, quietJob(pool));
    steps.push(await stepsFromLeft(matrix, oras, b, pool));
  }
  return steps;
}

/** ∫ F · v at order 1 by the midpoint rule, for F = −(1, 1, 1) exp(−400 |x − centre|²). There W_ab = (∇λb − ∇λa) / 4. */
function bumpLoad(volume) {
  const { mesh, space } = volume;
  const b = denseMatrix(space.size, 1);
  for (const cell of space.cells) {
    const f = -Math.exp(-400 * [0, 1, 2].reduce((sum, axis) => sum + (centreOf(volume, cell, axis) - 0.5) ** 2, 0));
    if (f > -1e-16) continue;
    const corner = (i) => vectorAt(mesh.coordinates, mesh.tetrahedra.nodes[4 * cell + i]);
    const side = Math.max(...minus(corner(1), corner(0)));
    // The vertices climb the diagonal, along which only the first and the last λ change.
    const slopes = [-1 / side, 0, 0, 1 / side];
    TETRAHEDRON_EDGES.forEach(([from, to], edge) => {
      const unknown = space.unknowns[6 * cell + edge];
      if (unknown >= 0) b.values[2 * unknown] += (f * side ** 3 * (slopes[to] - slopes[from])) / 24;
    });
  }
  return b;
}

/**
 * With two levels and with one: preconditioned from the right, until the residual of a random start has fallen by 10⁶.
 * `absorption` is that of the problem, and that of the preconditioner.
 */
export async function cubeSteps({ k, boxes, parts, grid, absorption, metal = false, stiffness }, pool) {
  const [lengths, counts] = [1, boxes].map((value) => [value, value, value]);
  const volume = block(lengths, counts, 1, metal ? [0, 1, 2] : []);
  const [problem, shifted] = absorption.map((own) => problemOn(volume, k, own, k));
  const oras = orasOn(volume, slices(volume, lengths, counts, [parts, parts, parts]), stiffness);
  const coarse = new GridCorrection(volume, gridAround(volume, 1 / grid));
  for (const part of [oras, coarse]) await part.prepare(shifted, quietJob(pool));
  const matrix = await matrixFor(problem, pool);
  const residual = await applied(matrix, randomVectors(matrix.size), pool);
  bumpLoad(volume).values.forEach((load, at) => (residual.values[at] = load - residual.values[at]));
  const steps = [];
  for (const preconditioner of [hybrid(await matrixFor(shifted, pool), oras, coarse), oras])
    steps.push(await countSteps({ matrix, preconditioner }, residual, pool));
  return { steps, coarseSize: coarse.coarseSize };
}
