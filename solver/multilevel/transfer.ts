// The prolongation P, which writes a field of a coarse space in a finer one that holds it, and the restriction Pᵀ. Each
// fine unknown is one row of an `embedding`, applied to the unknowns of one coarse element.
import { chunkRange, chunksOf, type Chunks } from '../fem/cell-plan.ts';
import { functionsOf } from '../fem/families.ts';
import type { Space } from '../fem/space.ts';
import { columnValues, type DenseMatrix } from '../linalg/dense/matrix.ts';
import { copyRows } from '../linalg/dense/rows.ts';
import { groupByLabel, type Lists } from '../linalg/sparse/lists.ts';
import { forEachWeight, realMap, type AddWeight, type RealMap } from '../linalg/sparse/real-map.ts';
import { inTurn, turnsOf, type Turns } from '../linalg/sparse/schedule.ts';
import type { Lineage } from '../mesh/lineage.ts';
import { clearValues } from '../parallel/clear.ts';
import type { Pool } from '../parallel/pool.ts';
import { sharedInt32 } from '../parallel/shared.ts';
import { defineTask } from '../parallel/task.ts';
import { embedding, linearEmbedding, SAME_CELL } from './embedding.ts';

/** Consecutive unknowns outside the elements, which both spaces have: where they begin in each. */
export interface Carried {
  coarse: number;
  fine: number;
  count: number;
}

export interface Transfer {
  coarse: Chunks;
  /** For each fine unknown, its coarse element, or −1 if P leaves it zero, and its row of `table`. */
  owners: Int32Array;
  rows: Int32Array;
  /** The fine unknowns of each coarse element. */
  owned: Lists;
  table: RealMap;
  carried: Carried;
}

/**
 * Without a lineage, the spaces differ only in their orders. No fine order may be below the coarse one. Scalar spaces
 * must be linear.
 */
export function planTransfer(coarse: Space, fine: Space, lineage: Lineage | undefined, carried: Carried): Transfer {
  const elementOf = new Int32Array(coarse.cells.reduce((a, b) => Math.max(a, b + 1), 0));
  coarse.cells.forEach((cell, element) => (elementOf[cell] = element));
  const [owners, rows] = [new Int32Array(fine.size).fill(-1), sharedInt32(fine.size)];
  const tableRows: Float64Array[] = [];
  const firstRows = new Map<number, number>();
  for (let element = 0; element < fine.cells.length; element++) {
    const cell = fine.cells[element];
    const parent = elementOf[lineage ? lineage.parents[cell] : cell];
    const corners = lineage ? lineage.corners[cell] : SAME_CELL;
    const order = coarse.order[parent];
    const n = functionsOf(coarse, order).length;
    let first = firstRows.get(16 * corners + order);
    if (first === undefined) {
      firstRows.set(16 * corners + order, (first = tableRows.length));
      const weights = coarse.family === 'scalar' ? linearEmbedding(corners) : embedding(order, corners);
      for (let f = 0; f < n; f++) tableRows.push(weights.subarray(n * f, n * (f + 1)));
    }
    for (let f = 0; f < n; f++) {
      const unknown = fine.unknowns[fine.start[element] + f];
      if (unknown < 0 || owners[unknown] >= 0) continue;
      owners[unknown] = parent;
      rows[unknown] = first + f;
    }
  }
  const width = tableRows.reduce((most, { length }) => Math.max(most, length), 0);
  const table = realMap(tableRows.length, width, (row, add) => tableRows[row].forEach((weight, f) => add(f, weight)));
  const { start, items } = groupByLabel(owners, coarse.cells.length);
  return { coarse: chunksOf(coarse), owners, rows, owned: { start: sharedInt32(start), items }, table, carried };
}

/** Visits the coarse unknowns of one row of P. */
export function forEachSource(
  { coarse: { space }, owners, rows, table, carried }: Transfer,
  unknown: number,
  visit: AddWeight,
): void {
  if (unknown >= carried.fine && unknown < carried.fine + carried.count)
    visit(unknown - carried.fine + carried.coarse, 1);
  if (owners[unknown] < 0) return;
  forEachWeight(table, rows[unknown], (f, weight) => {
    const source = space.unknowns[space.start[owners[unknown]] + f];
    if (source >= 0) visit(source, weight);
  });
}

interface Passage extends Omit<Transfer, 'owners' | 'carried'> {
  onCoarse: DenseMatrix;
  onFine: DenseMatrix;
}

/** fine ← P coarse */
export async function prolong(
  { coarse, rows, owned, table, carried }: Transfer,
  onCoarse: DenseMatrix,
  onFine: DenseMatrix,
  pool: Pool,
): Promise<void> {
  if (owned.items.length + carried.count < onFine.rows) await clearValues(onFine.values, pool);
  await pool.run(prolongChunks, { coarse, rows, owned, table, onCoarse, onFine }, coarse.schedule.writers.length);
  await copyRows([onCoarse, carried.coarse], [onFine, carried.fine], carried.count, pool);
}

/** coarse ← Pᵀ fine */
export async function restrict(
  { coarse, rows, owned, table, carried }: Transfer,
  onFine: DenseMatrix,
  onCoarse: DenseMatrix,
  pool: Pool,
): Promise<void> {
  const turns = turnsOf(coarse.schedule);
  await clearValues(onCoarse.values, pool);
  await pool.run(restrictChunks, { coarse, rows, owned, table, onCoarse, onFine, turns }, turns.writers.length);
  await copyRows([onFine, carried.fine], [onCoarse, carried.coarse], carried.count, pool);
}

function visitChunk(passage: Passage, chunk: number, visit: typeof prolongElement): void {
  const [from, to] = chunkRange(passage.coarse, chunk);
  const local = new Float64Array(2 * passage.table.columns);
  for (let column = 0; column < passage.onFine.columns; column++) {
    const [coarse, fine] = [columnValues(passage.onCoarse, column), columnValues(passage.onFine, column)];
    for (let element = from; element < to; element++) visit(passage, element, local, coarse, fine);
  }
}

const prolongChunks = defineTask(import.meta.url, 'prolongChunks', (passage: Passage, items) => {
  for (const chunk of items) visitChunk(passage, chunk, prolongElement);
});

const restrictChunks = defineTask(import.meta.url, 'restrictChunks', (passage: Passage & { turns: Turns }, items) => {
  for (const chunk of inTurn(passage.turns, items)) visitChunk(passage, chunk, restrictElement);
});

function prolongElement(
  { coarse, rows, owned, table }: Passage,
  element: number,
  local: Float64Array,
  from: Float64Array,
  to: Float64Array,
): void {
  const { start, unknowns } = coarse.space;
  for (let at = start[element], f = 0; at < start[element + 1]; at++, f += 2) {
    local[f] = unknowns[at] < 0 ? 0 : from[2 * unknowns[at]];
    local[f + 1] = unknowns[at] < 0 ? 0 : from[2 * unknowns[at] + 1];
  }
  const { start: rowStart, items, weights } = table;
  for (let at = owned.start[element]; at < owned.start[element + 1]; at++) {
    const unknown = owned.items[at];
    let re = 0;
    let im = 0;
    for (let p = rowStart[rows[unknown]], end = rowStart[rows[unknown] + 1]; p < end; p++) {
      re += weights[p] * local[2 * items[p]];
      im += weights[p] * local[2 * items[p] + 1];
    }
    to[2 * unknown] = re;
    to[2 * unknown + 1] = im;
  }
}

function restrictElement(
  { coarse, rows, owned, table }: Passage,
  element: number,
  local: Float64Array,
  to: Float64Array,
  from: Float64Array,
): void {
  const { start: rowStart, items, weights } = table;
  local.fill(0);
  for (let at = owned.start[element]; at < owned.start[element + 1]; at++) {
    const unknown = owned.items[at];
    const re = from[2 * unknown];
    const im = from[2 * unknown + 1];
    for (let p = rowStart[rows[unknown]], end = rowStart[rows[unknown] + 1]; p < end; p++) {
      local[2 * items[p]] += weights[p] * re;
      local[2 * items[p] + 1] += weights[p] * im;
    }
  }
  const { start, unknowns } = coarse.space;
  for (let at = start[element], f = 0; at < start[element + 1]; at++, f += 2) {
    if (unknowns[at] < 0) continue;
    to[2 * unknowns[at]] += local[f];
    to[2 * unknowns[at] + 1] += local[f + 1];
  }
}
