// The published problems of the mixed form and of the kernel-corrected solvers, on cubes of boxes.
import { continuousSpace } from '../../solver/fem/continuous.ts';
import { potentialFunctions } from '../../solver/fem/basis.ts';
import { isotropic, mediaOf } from '../../solver/fem/families.ts';
import { findGradients } from '../../solver/fem/gradients.ts';
import { Sampler } from '../../solver/fem/sampler.ts';
import { renumberSpace } from '../../solver/fem/space.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { sparseMatrix } from '../../solver/linalg/sparse/matrix.ts';
import { multiplySparse } from '../../solver/linalg/sparse/multiply.ts';
import { addMapped, Congruence, transposeMap } from '../../solver/linalg/sparse/real-map.ts';
import { lengthOf } from '../../solver/math/complex-array.ts';
import { complex } from '../../solver/math/complex.ts';
import { VACUUM_PERMEABILITY, VACUUM_PERMITTIVITY } from '../../solver/math/constants.ts';
import { TETRAHEDRON_EDGES } from '../../solver/math/simplex.ts';
import { outerFaces } from '../../solver/mesh/periodic.ts';
import { sharedInt32 } from '../../solver/parallel/shared.ts';
import { KernelCorrected } from '../../solver/physics/low-frequency/kernel-corrected.ts';
import { MixedSolver } from '../../solver/physics/low-frequency/mixed.ts';
import { block, centreOf } from '../multilevel/boxes.ts';
import { matrixOf, solveDirectly } from './matrices.ts';

/** About the origin, with metal walls. */
function metalCube(side, boxes, order) {
  const { mesh, topology, space } = block([side, side, side], [boxes, boxes, boxes], 1);
  mesh.coordinates.forEach((x, at) => (mesh.coordinates[at] = x - side / 2));
  const holds = [{ facets: outerFaces(topology) }];
  return { mesh, space: continuousSpace({ mesh, topology, cells: space.cells, order, holds }) };
}

/** Li, Greif and Schötzau's u, its curl, and the gradient of their p. */
function manufactured([x, y, z]) {
  const [a, b, c] = [1 - x * x, 1 - y * y, 1 - z * z];
  return {
    u: [b * c, a * c, a * b],
    curl: [2 * a * (z - y), 2 * b * (x - z), 2 * c * (y - x)],
    slope: [-2 * x * b * c, -2 * y * a * c, -2 * z * a * b],
  };
}

/** On (−1, 1)³. With `octants` = a, μ and ε are a, 2a … 8a. */
export async function mixedCube({ boxes, k = 0, octants = 0, weight = 1, method = 'direct' }, job) {
  const { mesh, space } = metalCube(2, boxes, 1);
  const gradients = findGradients(mesh, space);
  const octantOf = (cell) => [0, 1, 2].reduce((sum, axis) => sum + (centreOf({ mesh }, cell, axis) > 0) * 2 ** axis, 0);
  const cellMedium = sharedInt32(space.cells.map(octantOf));
  const constants = Array.from({ length: 8 }, (_, i) => octants * (i + 1) || 1);
  const assemble = (medium) =>
    matrixOf(space, { mesh, cellMedium, media: mediaOf('curl', constants.map(medium)) }, job);
  const stiffness = await assemble((mu) => isotropic(0, 1 / mu));
  const mass = await assemble((epsilon) => isotropic(epsilon, 0));

  const [x, p] = [space, gradients.potentials].map(({ size }) => denseMatrix(size, 1));
  const [sampler, scalar] = [space, gradients.potentials].map((own) => new Sampler(mesh, own));
  for (const point of sampler.over(6)) {
    const [{ u, curl, slope }, constant] = [manufactured(point.position), constants[cellMedium[point.cell]]];
    point.addLoad([...u.map((part, i) => constant * (slope[i] - k * k * part)), ...curl.map((c) => c / constant)], x);
    if (octants && scalar.follow(point)) scalar.addLoad([...u.map((part) => constant * part), 0], p);
  }
  const [iteration, resources] = [
    { tolerance: 1e-6, mostSteps: 1000 },
    { threads: job.pool.threads, memoryBytes: 4e9 },
  ];
  const solver = new MixedSolver({ mesh, space, method, iteration, resources }, gradients);
  await solver.prepare({ stiffness, mass, square: k * k, weight }, job);
  const { steps } = await solver.solve([x, p], job);
  const squares = [0, 0];
  for (const point of sampler.over(octants ? 0 : 8)) {
    const [{ u, curl }, rows] = [manufactured(point.position), point.read(x)];
    [...u, ...curl].forEach((part, row) => (squares[Number(row > 2)] += point.weight * (rows[2 * row] - part) ** 2));
  }
  return { sizes: [x.rows, p.rows], steps, inner: solver.innerSteps, errors: squares.map(Math.sqrt) };
}

export const CONDUCTIVITIES = [
  [1, 1],
  [0, 0],
  [1, 10],
  [1, 0.1],
  [1, 0],
  [10, 1],
  [0.1, 1],
  [0, 1],
];

/** Whitney's functions and the gradients of the edges, in the unit cube, with a square loop in the plane x = 0. */
export function coilCube(boxes) {
  const { mesh, space: whole } = metalCube(1, boxes, 2);
  const ofEdges = potentialFunctions(3, 2).flatMap(({ gradient }) => gradient ?? []);
  const isKept = new Int32Array(whole.size);
  for (const first of whole.start.subarray(0, -1))
    for (const f of [0, 1, 2, 3, 4, 5, ...ofEdges]) isKept[whole.unknowns[first + f]] = 1;
  let size = 0;
  const space = renumberSpace(
    whole,
    isKept.map((kept) => (kept ? size++ : -1)),
  );
  const load = denseMatrix(size, 1);
  const half = Math.round(boxes / 8) / boxes;
  const isAt = (x, wanted) => Math.abs(x - wanted) < 1e-9;
  space.cells.forEach((cell, element) =>
    TETRAHEDRON_EDGES.forEach((ends, edge) => {
      const nodes = ends.map((vertex) => mesh.tetrahedra.nodes[4 * cell + vertex]);
      const [[xa, ya, za], [xb, yb, zb]] = nodes.map((node) => mesh.coordinates.subarray(3 * node, 3 * node + 3));
      const isOnLoop = isAt(Math.max(Math.abs(ya + yb), Math.abs(za + zb)), 2 * half) && (isAt(ya, yb) || isAt(za, zb));
      if (isAt(xa, 0) && isAt(xb, 0) && isOnLoop)
        load.values[2 * space.unknowns[space.start[element] + edge]] = Math.sign(ya * zb - za * yb);
    }),
  );
  const cellMedium = sharedInt32(space.cells.map((cell) => Number(centreOf({ mesh }, cell, 0) > 0.25)));
  return { mesh, space, cellMedium, load, gradients: findGradients(mesh, space) };
}

/** At 14 MHz: the form of μ₀ A with `curl` times its first term, on the field or on the potentials. */
function coilForm({ mesh, cellMedium }, conductivities, curl = 1, family = 'curl') {
  const omega = 2 * Math.PI * 14e6;
  const kappa = (sigma) =>
    complex(-VACUUM_PERMEABILITY * VACUUM_PERMITTIVITY * omega ** 2, VACUUM_PERMEABILITY * omega * sigma);
  const media = conductivities.map((sigma) => isotropic(kappa(sigma), curl));
  return { mesh, cellMedium, media: mediaOf(family, media) };
}

export const ALGORITHMS = ['two-level', 'alternating', 'gcr'];

function times(matrix, x) {
  const y = new Float64Array(x.length);
  multiplySparse(matrix, x, y);
  return y;
}

const differenceOf = (a, b) => lengthOf(a.map((value, at) => value - b[at])) / lengthOf(b);

/** On an arbitrary potential, relatively: K G, and the assembled scalar matrix less Gᵀ A G. */
export async function kernelIdentities(cube, job) {
  const { potentials, map } = cube.gradients;
  const [whole, mass] = [
    await matrixOf(cube.space, coilForm(cube, [1, 10]), job),
    await matrixOf(cube.space, coilForm(cube, [1, 10], 0), job),
  ];
  const product = new Congruence(whole, map);
  const projected = sparseMatrix(product.pattern);
  product.multiply(whole, projected);
  const scalar = await matrixOf(potentials, coilForm(cube, [1, 10], 0, 'scalar'), job);
  const [p, u] = [
    new Float64Array(2 * map.columns).map((_, at) => Math.sin(at * at)),
    new Float64Array(2 * whole.size),
  ];
  addMapped(map, p, u);
  return [differenceOf(times(whole, u), times(mass, u)), differenceOf(times(projected, p), times(scalar, p))];
}

/** `charge` is |Gᵀ M_κ x| beside |f|, and `difference` is from a direct solve. */
export async function solveCoil(cube, conductivities, algorithms, job, compares = false) {
  const { space, gradients, load } = cube;
  const form = coilForm(cube, conductivities);
  const [whole, mass] = [
    await matrixOf(space, form, job),
    await matrixOf(space, coilForm(cube, conductivities, 0), job),
  ];
  const [x, direct] = [0, 1].map(() => denseMatrix(space.size, 1));
  direct.values.set(load.values);
  if (compares) await solveDirectly(space, form, direct, job);
  const outcomes = [];
  for (const algorithm of algorithms) {
    const solver = new KernelCorrected(whole, gradients, algorithm);
    solver.prepare(whole, mass);
    const { converged } = await solver.solve(load, x, { tolerance: 1e-6, mostSteps: 1000 }, job);
    const divergence = new Float64Array(2 * gradients.map.columns);
    addMapped(transposeMap(gradients.map), times(mass, x.values), divergence);
    const outcome = {
      converged,
      ...solver.steps,
      work: solver.work,
      charge: lengthOf(divergence) / lengthOf(load.values),
    };
    // In a vacuum, a residual on gradients stands for an error 1 / (kh)² times as large, so the solve must go further.
    if (compares && !conductivities.some(Boolean))
      await solver.solve(load, x, { tolerance: 1e-9, mostSteps: 1000 }, job);
    outcomes.push({ ...outcome, ...(compares && { difference: differenceOf(x.values, direct.values) }) });
  }
  return outcomes;
}
