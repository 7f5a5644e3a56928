// Interpolation over distance two, known as "extended+i". A fine point i takes the coarse points C on which it or its
// strong fine neighbours k depend. Each a_ik is shared among C and i as the negative entries ā of row k are:
//
//   w_ij = −(a_ij + Σ_k a_ik ā_kj / s_k) / (a_ii + weak a_in + Σ_k a_ik ā_ki / s_k)        s_k = Σ_{l ∈ C ∪ {i}} ā_kl
//
// The largest few weights are kept, and scaled to the sum of all.
import { ranges } from '../../linalg/dense/columns.ts';
import type { Lists } from '../../linalg/sparse/lists.ts';
import type { RealMap } from '../../linalg/sparse/real-map.ts';
import { runNearby } from '../../parallel/nearby.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { FINE } from './coarsening.ts';

const MOST_WEIGHTS = 4;
const ROWS_PER_ITEM = 1024;
/** How often the rows of the matrix are read, roughly. */
const READINGS = 10;

export interface Splitting {
  matrix: RealMap;
  components: Int32Array;
  strong: Lists;
  numbers: Int32Array;
  count: number;
}

/** Slots of points that are not in C ∪ {i}. */
const OUTSIDE = -1;
const NEIGHBOUR = -2;

/** The weights of one fine point at a time. Slot 0 is the point itself. */
class Stencil {
  private readonly splitting: Splitting;
  private readonly slotOf: Int32Array;
  private readonly points: Int32Array;
  private readonly sums: Float64Array;
  private length = 0;

  constructor(splitting: Splitting) {
    const { length } = splitting.numbers;
    this.splitting = splitting;
    this.slotOf = new Int32Array(length).fill(OUTSIDE);
    [this.points, this.sums] = [new Int32Array(length), new Float64Array(length)];
  }

  /** Writes the row from `MOST_WEIGHTS` · i on, and its length to `start[i + 1]`. */
  write(i: number, rows: RealMap): void {
    const { strong, matrix, components } = this.splitting;
    const { slotOf, sums, points } = this;
    this.collect(i);
    const own = matrix.start[i];
    let diagonal = 0;
    for (let p = own, end = matrix.start[i + 1]; p < end; p++) {
      const k = matrix.items[p];
      if (k === i) diagonal = matrix.weights[p];
      if (slotOf[k] === NEIGHBOUR) this.share(k, matrix.weights[p]);
      else if (components[k] === components[i]) sums[Math.max(slotOf[k], 0)] += matrix.weights[p];
    }
    rows.start[i + 1] = this.keepLargest(sums[0] > 0 ? sums[0] : diagonal, MOST_WEIGHTS * i, rows);
    for (let slot = 0; slot < this.length; slot++) slotOf[points[slot]] = OUTSIDE;
    for (let p = strong.start[i]; p < strong.start[i + 1]; p++) slotOf[strong.items[p]] = OUTSIDE;
  }

  private add(point: number): void {
    if (this.slotOf[point] >= 0) return;
    this.points[this.length] = point;
    this.sums[this.length] = 0;
    this.slotOf[point] = this.length++;
  }

  private collect(i: number): void {
    const { numbers } = this.splitting;
    const { start, items } = this.splitting.strong;
    this.length = 0;
    this.add(i);
    for (let p = start[i]; p < start[i + 1]; p++) {
      const k = items[p];
      if (numbers[k] !== FINE) {
        this.add(k);
        continue;
      }
      this.slotOf[k] = NEIGHBOUR;
      for (let q = start[k], end = start[k + 1]; q < end; q++) if (numbers[items[q]] !== FINE) this.add(items[q]);
    }
  }

  private share(k: number, entry: number): void {
    const { start, items, weights } = this.splitting.matrix;
    const { slotOf, sums } = this;
    const end = start[k + 1];
    let total = 0;
    for (let q = start[k]; q < end; q++) if (slotOf[items[q]] >= 0 && weights[q] < 0) total += weights[q];
    if (total === 0) sums[0] += entry;
    const factor = entry / total;
    for (let q = start[k]; q < end; q++)
      if (slotOf[items[q]] >= 0 && weights[q] < 0) sums[slotOf[items[q]]] += factor * weights[q];
  }

  private keepLargest(diagonal: number, at: number, { items, weights }: RealMap): number {
    const { sums, points, length } = this;
    let [whole, kept, count] = [0, 0, 0];
    for (let slot = 1; slot < length; slot++) whole += sums[slot];
    for (; count < MOST_WEIGHTS && whole < 0; count++) {
      let best = 1;
      for (let slot = 2; slot < length; slot++) if (sums[slot] < sums[best]) best = slot;
      if (sums[best] >= 0) break;
      items[at + count] = this.splitting.numbers[points[best]];
      kept += weights[at + count] = sums[best];
      sums[best] = 0;
    }
    for (let m = 0; m < count; m++) weights[at + m] *= -whole / kept / diagonal;
    return count;
  }
}

const interpolateRows = defineTask<{ splitting: Splitting; rows: RealMap }>(
  import.meta.url,
  'interpolateRows',
  ({ splitting, rows }, items) => {
    const { numbers } = splitting;
    const stencil = new Stencil(splitting);
    for (const [first, count] of ranges(items, numbers.length)) {
      for (let i = first; i < first + count; i++) {
        if (numbers[i] === FINE) stencil.write(i, rows);
        else [rows.start[i + 1], rows.items[MOST_WEIGHTS * i], rows.weights[MOST_WEIGHTS * i]] = [1, numbers[i], 1];
      }
    }
  },
);

export async function interpolation(splitting: Splitting, pool: Pool): Promise<RealMap> {
  const size = splitting.numbers.length;
  const [start, items, weights] = [
    sharedInt32(size + 1),
    sharedInt32(MOST_WEIGHTS * size),
    sharedFloat64(MOST_WEIGHTS * size),
  ];
  const rows = { start, items, weights, columns: splitting.count };
  const work = READINGS * splitting.matrix.items.length;
  await runNearby(interpolateRows, { splitting, rows }, Math.ceil(size / ROWS_PER_ITEM), work, pool);
  for (let i = 0, at = 0; i < size; start[++i] = at) {
    for (let from = MOST_WEIGHTS * i, end = from + start[i + 1]; from < end; from++, at++) {
      items[at] = items[from];
      weights[at] = weights[from];
    }
  }
  return { ...rows, items: items.subarray(0, start[size]), weights: weights.subarray(0, start[size]) };
}
