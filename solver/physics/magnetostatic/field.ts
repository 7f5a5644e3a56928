// The static field of coils and magnets. With B = curl A and H = ν (B − Br),
//
//   ∫ ν curl A·curl v = ∫ J·v + ∫ ν Br·curl v          L_ij = ∫ J_i·A_j
//
// for one ampere in each coil in turn, and for the magnets alone. The matrix is singular, since A may gain any gradient,
// but no load has a part along a gradient, and neither B nor L depends on one.
import { setImmediate } from 'node:timers/promises';
import { Sampler } from '../../fem/sampler.ts';
import type { Space } from '../../fem/space.ts';
import { columnRange } from '../../linalg/dense/columns.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { columnProducts, mixColumns } from '../../linalg/krylov/columnwise.ts';
import type { Convergence } from '../../linalg/krylov/iteration.ts';
import { dot, vectorAt, type Vector } from '../../math/vector.ts';
import type { Model } from '../../maxwell/model.ts';
import { portion, type Job } from '../../parallel/job.ts';
import type { Winding } from '../coils/coil.ts';
import { CoilCurrent } from '../coils/current.ts';
import { reluctivityOf } from './reluctivity.ts';

export interface Magnet {
  cells: Int32Array;
  /** In teslas. */
  remanence: Vector;
}

export interface Sources {
  windings: Winding[];
  /** Through each turn of each. */
  amperes: number[];
  magnets: Magnet[];
}

/** Assembles the matrix, and replaces loads by their solutions. */
export type CurlSolver = (x: DenseMatrix, job: Job) => Promise<Convergence>;

export interface StaticField {
  currents: CoilCurrent[];
  /** A, with all the sources at once. */
  potential: DenseMatrix;
  inductance: number[][];
  /** Of each coil, in webers, with all the sources at once. */
  linkages: number[];
  /** ½ ∫ H·μH, in joules. */
  energy: number;
  convergence: Convergence;
}

export function loadCount({ windings, magnets }: Sources): number {
  return windings.length + Number(magnets.length > 0);
}

export async function solveField(
  model: Model,
  space: Space,
  sources: Sources,
  solve: CurlSolver,
  job: Job,
): Promise<StaticField> {
  const [{ windings, amperes, magnets }, { pool }, order] = [sources, job, space.order[0]];
  const [loads, solutions] = [0, 1].map(() => denseMatrix(space.size, loadCount(sources)));
  const currents: CoilCurrent[] = [];
  for (const [column, winding] of windings.entries()) {
    job.progress('Currents', (0.2 * column) / windings.length);
    await setImmediate();
    pool.throwIfCancelled();
    currents.push(new CoilCurrent(model, winding, order));
    currents[column].addLoad(space, loads, column);
  }
  const ofRemanence = addMagnets(model, space, magnets, loads, windings.length);
  solutions.values.set(loads.values);
  const convergence = await solve(solutions, portion(job, 0.2, 1));

  const [potential, shares] = [denseMatrix(space.size, 1), [...amperes, 1]];
  const products: number[][] = [];
  for (let j = 0; j < loads.columns; j++) {
    await mixColumns(shares[j], columnRange(solutions, j, 1), 1, potential, pool);
    products.push([]);
    for (let i = 0; i < loads.columns; i++)
      products[j].push(
        (await columnProducts(columnRange(loads, i, 1), columnRange(solutions, j, 1), pool))[0].hermitian,
      );
  }
  // An iteration leaves the two halves apart by its tolerance.
  const mutual = products.map((row, i) => row.map((value, j) => (value + products[j][i]) / 2));
  const count = windings.length;
  const inductance = mutual.slice(0, count).map((row) => row.slice(0, count));
  const flux = (row: number[]): number => row.reduce((sum, value, j) => sum + value * shares[j], 0);
  // The field of the coils and that of the magnets have no energy in common, since ∫ B·H = 0 where H has no curl.
  const ofCoils = inductance.reduce((sum, row, i) => sum + amperes[i] * flux(row), 0);
  const ofMagnets = magnets.length > 0 ? Math.max(0, ofRemanence - mutual[count][count]) : 0;
  const linkages = mutual.slice(0, count).map(flux);
  return { currents, potential, inductance, linkages, energy: (ofCoils + ofMagnets) / 2, convergence };
}

/** Returns ∫ ν Br·Br. */
function addMagnets(model: Model, space: Space, magnets: Magnet[], loads: DenseMatrix, column: number): number {
  const [sampler, reluctivities] = [new Sampler(model.mesh, space), model.materials.map(reluctivityOf)];
  let square = 0;
  for (const { cells, remanence } of magnets) {
    const fields = reluctivities.map((nu) => nu.map((row) => dot(vectorAt(row, 0), remanence)));
    const densities = fields.map((field) => [0, 0, 0, ...field]);
    const squares = fields.map((field) => dot(vectorAt(field, 0), remanence));
    for (const point of sampler.over(2 * Math.max(space.order[0], model.mesh.order), cells)) {
      point.addLoad(densities[model.cellMaterial[point.cell]], loads, column);
      square += point.weight * squares[model.cellMaterial[point.cell]];
    }
  }
  return square;
}
