// y ← y + Σ Bᵀ D B x, element by element, with the B of `samplings.ts` and the D of `element-matrices.ts`. A batch of
// elements shares its two products with B, which BLAS does; D is formed from the geometry as it is needed.
import { blas, type Block } from '../linalg/blas/blas.ts';
import { columnValues, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { listAt } from '../linalg/sparse/lists.ts';
import { inTurn, turnsOf, type Turns } from '../linalg/sparse/schedule.ts';
import { nodesPerElement } from '../math/simplex.ts';
import type { Pool } from '../parallel/pool.ts';
import { defineTask } from '../parallel/task.ts';
import { basisSize } from './basis.ts';
import { batchesIn, GENTLE, STRAIGHT, type CellPlan } from './cell-plan.ts';
import type { VolumeForm } from './element-matrices.ts';
import { Constitution } from './constitution.ts';
import { curvedSampling, leanSampling, roughSampling, straightSampling, type Sampling } from './samplings.ts';
import type { Space } from './space.ts';

/** Samples per batch: few enough to stay in the cache. */
const BATCH_SAMPLES = 1 << 13;
const LEAST_BATCH = 8;
/** More would not stay in the cache. */
const FETCHED_COLUMNS = 4;

export interface Product extends Pick<VolumeForm, 'cellMedium' | 'media'> {
  plan: CellPlan;
  factor: number;
  x: DenseMatrix;
  y: DenseMatrix;
  /** Takes gently curved cells as straight, and samples all with less care: good enough for a preconditioner. */
  rough: boolean;
}

export function addVolumeProduct(product: Product, pool: Pool): Promise<void> {
  const turns = turnsOf(product.plan.schedule);
  return pool.run(multiplyCells, { ...product, turns }, turns.writers.length);
}

const buffers: Float64Array[] = [];

function buffer(slot: number, rows: number, columns: number): Block & { values: Float64Array } {
  if (!(buffers[slot]?.length >= rows * columns)) buffers[slot] = new Float64Array(rows * columns);
  return { values: buffers[slot], offset: 0, stride: rows };
}

const multiplyCells = defineTask(import.meta.url, 'multiplyCells', (input: Product & { turns: Turns }, items) => {
  const { plan, cellMedium, x, y } = input;
  const { space, mesh } = plan;
  const law = new Constitution(input.media, input.factor);
  const media = new Int32Array(BATCH_SAMPLES);
  const known: Sampling[] = [];
  const samplingOf = (order: number, shape: number): Sampling =>
    (known[3 * order + shape] ??=
      shape === STRAIGHT
        ? (input.rough ? roughSampling : straightSampling)(order)
        : (shape === GENTLE || input.rough ? leanSampling : curvedSampling)(order, mesh.order));
  const capacity = (order: number, shape: number): number =>
    Math.max(LEAST_BATCH, Math.floor(BATCH_SAMPLES / (12 * samplingOf(order, shape).values)));

  for (const chunk of inTurn(input.turns, items)) {
    if (x.columns <= FETCHED_COLUMNS) for (const vectors of [x, y]) fetchLines(listAt(plan.lines, chunk), vectors);
    for (const { order, shape, elements } of batchesIn(plan, chunk, input.rough ? GENTLE : STRAIGHT, capacity)) {
      const sampling = samplingOf(order, shape);
      const [n, m, count] = [basisSize(3, order), 3 * (sampling.values + sampling.curls), 2 * elements.length];
      const [local, samples] = [buffer(0, n, count), buffer(1, m, count)];
      const table = { values: sampling.table, offset: 0, stride: n };
      const tangents = sampling.slopes ? tangentsAtPoints(plan, elements, sampling.slopes) : plan.tangents;
      for (let i = 0; i < elements.length; i++) media[i] = cellMedium[space.cells[elements[i]]];
      for (let column = 0; column < x.columns; column++) {
        gather(space, elements, n, columnValues(x, column), local.values);
        blas().realGemm(true, false, m, count, n, 1, table, local, 0, samples);
        law.apply(elements, media, tangents, sampling, samples.values);
        blas().realGemm(false, false, n, count, m, 1, table, samples, 0, local);
        scatter(space, elements, n, local.values, columnValues(y, column));
      }
    }
  }
});

const fetched = new Float64Array(1);

/** Loads that wait for nothing overlap, so this brings a chunk's unknowns from memory much faster than `gather` would. */
function fetchLines(unknowns: Int32Array, { rows, columns, values }: DenseMatrix): void {
  let sum = 0;
  for (let first = 0; first < rows * columns; first += rows)
    for (let i = 0; i < unknowns.length; i++) sum += values[2 * (first + unknowns[i])];
  fetched[0] = sum;
}

/** As [element][axis][point][tangent]. */
function tangentsAtPoints({ mesh, space }: CellPlan, elements: Int32Array, slopes: Float64Array): Float64Array {
  const { coordinates, tetrahedra } = mesh;
  const size = nodesPerElement(3, mesh.order);
  const [rows, columns] = [slopes.length / size, 3 * elements.length];
  const [nodes, tangents] = [buffer(2, size, columns), buffer(3, rows, columns)];
  const { values } = nodes;
  for (let i = 0; i < elements.length; i++) {
    const first = size * space.cells[elements[i]];
    const origin = 3 * tetrahedra.nodes[first];
    for (let node = 0, at = 3 * size * i; node < size; node++, at++) {
      const from = 3 * tetrahedra.nodes[first + node];
      values[at] = coordinates[from] - coordinates[origin];
      values[at + size] = coordinates[from + 1] - coordinates[origin + 1];
      values[at + 2 * size] = coordinates[from + 2] - coordinates[origin + 2];
    }
  }
  blas().realGemm(true, false, rows, columns, size, 1, { values: slopes, offset: 0, stride: size }, nodes, 0, tangents);
  return tangents.values;
}

/** Each element gets a column of real parts and one of imaginary parts. */
function gather(
  { start, unknowns }: Space,
  elements: Int32Array,
  n: number,
  x: Float64Array,
  local: Float64Array,
): void {
  for (let i = 0; i < elements.length; i++) {
    for (let from = start[elements[i]], at = 2 * n * i, end = at + n; at < end; from++, at++) {
      const unknown = unknowns[from];
      local[at] = unknown < 0 ? 0 : x[2 * unknown];
      local[at + n] = unknown < 0 ? 0 : x[2 * unknown + 1];
    }
  }
}

function scatter(
  { start, unknowns }: Space,
  elements: Int32Array,
  n: number,
  local: Float64Array,
  y: Float64Array,
): void {
  for (let i = 0; i < elements.length; i++) {
    for (let from = start[elements[i]], at = 2 * n * i, end = at + n; at < end; from++, at++) {
      const unknown = unknowns[from];
      if (unknown < 0) continue;
      y[2 * unknown] += local[at];
      y[2 * unknown + 1] += local[at + n];
    }
  }
}
