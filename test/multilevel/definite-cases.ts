// Model problems for the definite solver, and their loads.
import { continuousSpace } from '../../solver/fem/continuous.ts';
import { isotropic, mediaOf } from '../../solver/fem/families.ts';
import { Sampler } from '../../solver/fem/sampler.ts';
import { fillWithPhases } from '../../solver/linalg/dense/columns.ts';
import { denseMatrix } from '../../solver/linalg/dense/matrix.ts';
import { joinEntries } from '../../solver/linalg/sparse/entries.ts';
import { outerFaces } from '../../solver/mesh/periodic.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { DefiniteSolver } from '../../solver/multilevel/definite/solver.ts';
import { sharedFloat64, sharedInt32 } from '../../solver/parallel/shared.ts';
import { meshWithGmsh } from '../gmsh.ts';
import { block, centreOf } from './boxes.ts';

export const CUBE = 'Box(1) = {0, 0, 0, 1, 1, 1};';
export const HALVES = `Box(1) = {0, 0, 0, 0.5, 1, 1}; Box(2) = {0.5, 0, 0, 0.5, 1, 1};
  BooleanFragments{ Volume{:}; Delete; }{}`;
export const INNER_CUBE = `Box(1) = {0, 0, 0, 1, 1, 1}; Box(2) = {0.25, 0.25, 0.25, 0.5, 0.5, 0.5};
  BooleanFragments{ Volume{:}; Delete; }{}`;

export const inRightHalf = ([x]) => x > 0.5;
export const inInnerCube = (centre) => centre.every((x) => Math.abs(x - 0.5) < 0.25);

export function meshOf(geo, size, dimension = 3) {
  const text = `SetFactory("OpenCASCADE"); ${geo} Mesh.MeshSizeMin = ${size}; Mesh.MeshSizeMax = ${size};`;
  return readMsh(meshWithGmsh(text, [`-${dimension}`, '-bin'])).mesh;
}

/** Held at zero on the whole boundary, unless `holds` makes others of its faces. */
export function spaceOn(mesh, family, order, holds = (facets) => [{ facets }]) {
  const topology = buildTopology(mesh);
  const cells = new Int32Array(mesh.tetrahedra.count).map((_, cell) => cell);
  return {
    mesh,
    space: continuousSpace({ mesh, topology, cells, family, order, holds: holds(outerFaces(topology), topology) }),
  };
}

/** α weighs the derivative and β the value. Each is one number, or a pair for the cells outside and `inside`. */
export function problemOf({ mesh, space }, alpha, beta, inside = undefined) {
  const media = [0, 1].map((i) => {
    const [a, b] = [alpha, beta].map((given) => (Array.isArray(given) ? given[i] : given));
    return space.family === 'scalar' ? isotropic(a, b) : isotropic(b, a);
  });
  const cellMedium = sharedInt32(space.cells.length);
  for (let cell = 0; inside && cell < cellMedium.length; cell++)
    cellMedium[cell] = Number(inside([0, 1, 2].map((axis) => centreOf({ mesh }, cell, axis))));
  const form = { mesh, cellMedium, media: mediaOf(space.family, media) };
  return { space, form, entries: joinEntries(), symmetric: true };
}

export function solverFor(given, settings = {}) {
  return new DefiniteSolver({
    ...given,
    method: 'multigrid',
    iteration: { tolerance: 1e-6, mostSteps: 300 },
    resources: { threads: 1, memoryBytes: 1e10 },
    ...settings,
  });
}

const smoothLoads = new WeakMap();

/** That of the current (y, z, x), which has no divergence, or of the source x + y + z. */
export function smoothLoad({ mesh, space }) {
  if (!smoothLoads.has(space)) {
    const load = denseMatrix(space.size, 1);
    for (const point of new Sampler(mesh, space).over(space.order[0] + 1)) {
      const [x, y, z] = point.position;
      point.addLoad(space.family === 'scalar' ? [0, 0, 0, x + y + z] : [y, z, x, 0, 0, 0], load);
    }
    smoothLoads.set(space, load.values);
  }
  return { rows: space.size, columns: 1, values: sharedFloat64(smoothLoads.get(space)) };
}

export function scattered(rows, columns = 1) {
  const x = denseMatrix(rows, columns);
  fillWithPhases(x, 7);
  return x;
}

/** The image of a scattered solution, which is compatible with any matrix. */
export async function roughLoad(solver, pool, columns = 1) {
  const b = denseMatrix(solver.matrix.size, columns);
  await solver.matrix.apply(scattered(b.rows, columns), b, pool);
  return b;
}

/** The steps for a fall of the preconditioned residual by 10⁻⁶, with a smooth load or a rough one, whichever takes more. */
export async function stepsFor(given, problem, job, settings = {}) {
  const solver = solverFor(given, settings);
  await solver.prepare(problem, job);
  const smooth = await solver.solve(smoothLoad(given), job);
  return Math.max(smooth.steps, (await solver.solve(await roughLoad(solver, job.pool), job)).steps);
}

/** n³ cubes of six tetrahedra. */
export function gridOf(side, n) {
  return block([side, side, side], [n, n, n], 1).mesh;
}
