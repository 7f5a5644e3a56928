// The energy of potentials v_i, and their mismatch with fluxes y_i, as matrices over the excitations:
//
//   U_ij = ∫ ∇v_i · ε∇v_j + ∮ α v_i v_j        G_ij = ∫ r_i · ε⁻¹ r_j + ∮ s_i s_j / α
//
// with r = y − ε∇v and s = y · n + α v. Both are integrated from the fields, so they owe nothing to any solve.
import { curvedCellTest } from '../../fem/mapping.ts';
import { Sampler } from '../../fem/sampler.ts';
import { runStage, type Job } from '../../parallel/job.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { applyTensor, invertTensor, type Dielectrics } from './arrangement.ts';
import type { Expansion } from './majorant.ts';
import { overOpenFaces } from './open-faces.ts';

export interface Energies {
  energy: number[][];
  /** Zero if there are no fluxes. */
  mismatch: number[][];
}

interface Fields {
  dielectrics: Dielectrics;
  potentials: Expansion;
  /** Of no higher order than the potentials, and without sources. */
  fluxes?: Expansion;
  /** U and then G of each chunk of elements, and last of the open faces. Only the lower triangles are filled. */
  sums: Float64Array;
}

const CHUNKS = 32;

export async function measureEnergies(fields: Omit<Fields, 'sums'>, job: Job): Promise<Energies> {
  const n = fields.potentials.values.columns;
  const sums = sharedFloat64(2 * n * n * (CHUNKS + 1));
  await runStage(measureChunks, { ...fields, sums }, CHUNKS + 1, job, 'Energy');
  const total = (half: number, i: number, j: number): number => {
    let sum = 0;
    for (let at = n * (n * half + Math.max(i, j)) + Math.min(i, j); at < sums.length; at += 2 * n * n) sum += sums[at];
    return sum;
  };
  const indices = [...Array(n).keys()];
  const [energy, mismatch] = [0, 1].map((half) => indices.map((i) => indices.map((j) => total(half, i, j))));
  return { energy, mismatch };
}

const measureChunks = defineTask(import.meta.url, 'measureEnergies', (fields: Fields, items) => {
  const { dielectrics, potentials, fluxes, sums } = fields;
  const samplers = [potentials, fluxes ?? potentials].map(({ space }) => new Sampler(dielectrics.mesh, space));
  const [size, count] = [sums.length / (CHUNKS + 1), potentials.space.cells.length];
  for (const chunk of items) {
    const own = sums.subarray(size * chunk, size * (chunk + 1));
    const [from, to] = [chunk, chunk + 1].map((end) => Math.floor((end * count) / CHUNKS));
    if (chunk === CHUNKS) addOpenFaces(fields, samplers, own);
    else addElements(fields, samplers, [from, to], own);
  }
});

function addElements(
  { dielectrics: { mesh, cellMedium, permittivities }, potentials, fluxes }: Fields,
  [ofPotentials, ofFluxes]: Sampler[],
  [from, to]: number[],
  sums: Float64Array,
): void {
  const [{ cells, order, dimension }, n] = [potentials.space, potentials.values.columns];
  const [inverses, isCurved] = [permittivities.map(invertTensor), curvedCellTest(mesh, dimension)];
  const [gradients, displacements, gaps, weighed] = [0, 1, 2, 3].map(() => new Float64Array(3 * n));
  const gap = new Float64Array(3);
  for (let element = from; element < to; element++) {
    const [cell, p] = [cells[element], order[element]];
    // The integrands are polynomials on a straight element, and the rule is exact.
    for (const point of ofPotentials.over(isCurved(cell) ? 2 * p + mesh.order : 2 * Math.max(1, p - 1), [cell])) {
      for (let column = 0; column < n; column++) {
        const v = point.read(potentials.values, column);
        for (let i = 0; i < 3; i++) gradients[3 * column + i] = v[2 * i];
        applyTensor(permittivities[cellMedium[cell]], v, 2, displacements, 3 * column);
      }
      addProducts(gradients, displacements, n, point.weight, sums, 0);
      if (!fluxes || !ofFluxes.follow(point)) continue;
      for (let column = 0; column < n; column++) {
        const y = ofFluxes.read(fluxes.values, column);
        for (let i = 0; i < 3; i++) gaps[3 * column + i] = gap[i] = y[2 * i] - displacements[3 * column + i];
        applyTensor(inverses[cellMedium[cell]], gap, 1, weighed, 3 * column);
      }
      addProducts(gaps, weighed, n, point.weight, sums, n * n);
    }
  }
}

function addOpenFaces(
  { dielectrics, potentials, fluxes }: Fields,
  [ofPotentials, ofFluxes]: Sampler[],
  sums: Float64Array,
): void {
  const n = potentials.values.columns;
  for (const [point, alpha] of overOpenFaces(dielectrics, ofPotentials)) {
    const values = new Float64Array(n).map((_, column) => point.read(potentials.values, column)[6]);
    addProducts(values, values, n, point.weight * alpha, sums, 0);
    if (!fluxes || !ofFluxes.follow(point)) continue;
    const gaps = values.map((v, column) => {
      const y = ofFluxes.read(fluxes.values, column);
      return point.normal.reduce((sum, x, axis) => sum + x * y[2 * axis], alpha * v);
    });
    addProducts(gaps, gaps, n, point.weight / alpha, sums, n * n);
  }
}

/** Adds weight · a_i · b_j for j ≤ i. Each array holds n vectors. */
function addProducts(
  a: Float64Array,
  b: Float64Array,
  n: number,
  weight: number,
  sums: Float64Array,
  at: number,
): void {
  const length = a.length / n;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (let k = 0; k < length; k++) sum += a[length * i + k] * b[length * j + k];
      sums[at + n * i + j] += weight * sum;
    }
  }
}
