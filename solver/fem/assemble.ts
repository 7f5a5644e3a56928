// Sums element matrices into a sparse matrix. Workers compute batches of like elements side by side, and add them in
// turn, so the sums do not depend on the number of threads.
import { groupByLabel } from '../linalg/sparse/lists.ts';
import type { SparseMatrix, SparsePattern } from '../linalg/sparse/matrix.ts';
import { clearValues } from '../parallel/clear.ts';
import { runStage, type Job } from '../parallel/job.ts';
import { sharedInt32 } from '../parallel/shared.ts';
import { defineTask, WorkItems } from '../parallel/task.ts';
import { curvedMatrices, straightMatrices, type VolumeForm } from './element-matrices.ts';
import { functionsOf } from './families.ts';
import { curvedCellTest } from './mapping.ts';
import type { Space } from './space.ts';

/** Matrix entries per batch: few enough to stay in the cache. */
const BATCH_ENTRIES = 1 << 15;

interface Batch {
  order: number;
  curved: boolean;
  elements: Int32Array;
}

function batchesOf(space: Space, form: VolumeForm): Batch[] {
  const isCurved = curvedCellTest(form.mesh, space.dimension);
  const kinds = new Int32Array(space.cells.length);
  let kindCount = 0;
  for (let element = 0; element < kinds.length; element++) {
    kinds[element] =
      2 * space.order[element] + (form.varies?.[space.cells[element]] || Number(isCurved(space.cells[element])));
    kindCount = Math.max(kindCount, kinds[element] + 1);
  }
  const { start, items } = groupByLabel(kinds, kindCount);
  const batches: Batch[] = [];
  for (let kind = 2; kind < kindCount; kind++) {
    const size = Math.ceil(BATCH_ENTRIES / functionsOf(space, kind >> 1).length ** 2);
    for (let from = start[kind]; from < start[kind + 1]; from += size) {
      batches.push({
        order: kind >> 1,
        curved: kind % 2 === 1,
        elements: items.subarray(from, Math.min(from + size, start[kind + 1])),
      });
    }
  }
  return batches;
}

let ascending = new Int32Array(0);

/** For the n unknowns from `unknowns[from]` on, writes where each entry of their matrix lies, by columns, or −1. */
export function locateEntries(
  { rowStart, columns }: SparsePattern,
  unknowns: ArrayLike<number>,
  from: number,
  n: number,
  places: Int32Array,
  at: number,
): void {
  if (ascending.length < n) ascending = new Int32Array(n);
  const sorted = ascending;
  let used = 0;
  for (let f = 0; f < n; f++) {
    if (unknowns[from + f] < 0) continue;
    let slot = used++;
    for (; slot > 0 && unknowns[from + sorted[slot - 1]] > unknowns[from + f]; slot--) sorted[slot] = sorted[slot - 1];
    sorted[slot] = f;
  }
  if (used < n) places.fill(-1, at, at + n * n);
  for (let i = 0; i < used; i++) {
    let place = rowStart[unknowns[from + sorted[i]]];
    for (let j = 0; j < used; j++) {
      const column = unknowns[from + sorted[j]];
      while (columns[place] < column) place++;
      places[at + sorted[i] + n * sorted[j]] = place;
    }
  }
}

function addMatrix(values: Float64Array, local: Float64Array, places: Int32Array, element: number, size: number): void {
  for (let entry = 0, from = 2 * size * element; entry < size; entry++) {
    const place = places[size * element + entry];
    if (place < 0) continue;
    values[2 * place] += local[from + entry];
    values[2 * place + 1] += local[from + size + entry];
  }
}

interface Assembly {
  space: Space;
  form: VolumeForm;
  matrix: SparseMatrix;
  batches: Batch[];
  added: Int32Array;
}

const assembleBatches = defineTask(import.meta.url, 'assembleBatches', (input: Assembly, items) => {
  const { space, form, matrix, batches, added } = input;
  const capacity = BATCH_ENTRIES + functionsOf(space, batches[batches.length - 1].order).length ** 2;
  const [local, places] = [new Float64Array(2 * capacity), new Int32Array(capacity)];
  for (const item of items) {
    const { order, curved, elements } = batches[item];
    const n = functionsOf(space, order).length;
    const cells = elements.map((element) => space.cells[element]);
    (curved ? curvedMatrices : straightMatrices)(form, cells, order, local, space);
    elements.forEach((element, i) => locateEntries(matrix, space.unknowns, space.start[element], n, places, i * n * n));
    items.waitFor(added, 0, item);
    for (let i = 0; i < elements.length; i++) addMatrix(matrix.values, local, places, i, n * n);
    items.signal(added, 0);
  }
});

/** Sets `matrix`, whose pattern is that of the space, to the form's. */
export async function assembleVolume(space: Space, form: VolumeForm, matrix: SparseMatrix, job: Job): Promise<void> {
  await clearValues(matrix.values, job.pool);
  const batches = batchesOf(space, form);
  const input = { space, form, matrix, batches, added: sharedInt32(1) };
  await runStage(assembleBatches, input, batches.length, job, 'Finite elements');
}

/** The same on the calling thread. */
export function assembleSerially(space: Space, form: VolumeForm, matrix: SparseMatrix): void {
  matrix.values.fill(0);
  const batches = batchesOf(space, form);
  const items = new WorkItems(batches.length, new Int32Array(3), new Int32Array(1));
  assembleBatches.body({ space, form, matrix, batches, added: new Int32Array(1) }, items);
}
