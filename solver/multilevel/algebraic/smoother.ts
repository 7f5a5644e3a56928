// Lays a matrix out for block Gauss-Seidel. The blocks are cut into chunks by their sizes alone, and the chunks are
// coloured; each waits for the earlier ones that it touches. So a sweep is a true Gauss-Seidel sweep, and the same one on
// any number of threads. Each row is stored as A = L + U + D: earlier blocks, later ones, and its own.
import { ranges } from '../../linalg/dense/columns.ts';
import { appendLists, transposeLists, type Lists } from '../../linalg/sparse/lists.ts';
import { rowCount } from '../../linalg/sparse/map-algebra.ts';
import type { RealMap } from '../../linalg/sparse/real-map.ts';
import { scheduleWriters, type Schedule } from '../../linalg/sparse/schedule.ts';
import { runNearby } from '../../parallel/nearby.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { invertSemidefinite, type RealSystem } from './system.ts';

const CHUNKS = { leastEntries: 1 << 17, most: 512 };

/** The unknowns of each block, with neighbours near each other. The ranks rise, and a sweep takes one after another. */
export interface RankedBlocks extends Lists {
  ranks?: Int32Array;
}

export interface Smoother {
  size: number;
  /** In the order of a forward sweep. Row k of the layout is that of the unknown `blocks.items[k]`. */
  blocks: Lists;
  /** Where L, U and D of each row start, and at last where the last row ends. */
  bounds: Int32Array;
  columns: Int32Array;
  weights: Float64Array;
  /** D⁻¹ of each block, by rows. */
  inverseStart: Int32Array;
  inverses: Float64Array;
  /** The first block of each chunk. */
  chunkStart: Int32Array;
  /** The chunks that each must wait for, in either direction. */
  earlier: Lists;
  later: Lists;
}

export function pointBlocks(size: number): Lists {
  const start = new Int32Array(size + 1);
  for (let i = 0; i <= size; i++) start[i] = i;
  return { start, items: start.subarray(0, size) };
}

/** Unknowns that are in no block are not smoothed, and count as later than all. */
export async function layOutSmoother(system: RealSystem, given: RankedBlocks, pool: Pool): Promise<Smoother> {
  const { matrix } = system;
  const [size, count] = [rowCount(matrix), given.start.length - 1];
  const cuts = cutChunks(matrix, given);
  const { writers, after } = scheduleChunks(matrix, given, cuts);
  const blocks = { start: sharedInt32(count + 1), items: sharedInt32(given.items.length) };
  const [chunkStart, inverseStart] = [sharedInt32(cuts.length), sharedInt32(count + 1)];
  const [bounds, blockOf] = [sharedInt32(3 * given.items.length + 1), sharedInt32(size).fill(count)];
  let [block, k] = [0, 0];
  writers.forEach((chunk, place) => {
    for (let own = cuts[chunk]; own < cuts[chunk + 1]; own++) {
      for (let p = given.start[own]; p < given.start[own + 1]; p++, k++) {
        const row = (blocks.items[k] = given.items[p]);
        blockOf[row] = block;
        bounds[3 * k + 3] = bounds[3 * k] + matrix.start[row + 1] - matrix.start[row];
      }
      inverseStart[block + 1] = inverseStart[block] + (k - blocks.start[block]) ** 2;
      blocks.start[++block] = k;
    }
    chunkStart[place + 1] = block;
  });
  const entries = bounds[3 * k];
  const values = { weights: sharedFloat64(entries), inverses: sharedFloat64(inverseStart[count]) };
  const order = { chunkStart, earlier: after, later: transposeLists(after, writers.length) };
  const smoother = { size, blocks, bounds, columns: sharedInt32(entries), inverseStart, ...values, ...order };
  await runNearby(fillSmoother, { system, smoother, blockOf }, writers.length, entries, pool);
  return smoother;
}

function cutChunks({ start, items }: RealMap, blocks: RankedBlocks): number[] {
  const [count, most] = [blocks.start.length - 1, Math.max(CHUNKS.leastEntries, items.length / CHUNKS.most)];
  const cuts = [0];
  for (let block = 0, entries = 0; block < count; block++) {
    for (let p = blocks.start[block]; p < blocks.start[block + 1]; p++)
      entries += start[blocks.items[p] + 1] - start[blocks.items[p]];
    if (entries < most && block + 1 < count && blocks.ranks?.[block] === blocks.ranks?.[block + 1]) continue;
    cuts.push(block + 1);
    entries = 0;
  }
  return cuts;
}

/** For the colouring, two chunks that touch are treated as if both wrote to a place that belongs to the pair. */
function scheduleChunks({ start, items }: RealMap, blocks: RankedBlocks, cuts: number[]): Schedule {
  const count = cuts.length - 1;
  const rowsOf = (chunk: number): Int32Array =>
    blocks.items.subarray(blocks.start[cuts[chunk]], blocks.start[cuts[chunk + 1]]);
  const chunkOf = new Int16Array(start.length).fill(count);
  for (let chunk = 0; chunk < count; chunk++) for (const row of rowsOf(chunk)) chunkOf[row] = chunk;
  const touches = Array.from({ length: count }, (_, chunk) => {
    const flags = new Uint8Array(count + 1);
    for (const row of rowsOf(chunk))
      for (let p = start[row], end = start[row + 1]; p < end; p++) flags[chunkOf[items[p]]] = 1;
    return flags;
  });
  const meet = (a: number, b: number): boolean => touches[a][b] + touches[b][a] > 0;
  const pairsOf = (a: number): Int32Array =>
    new Int32Array(count).map((_, b) => (meet(a, b) ? Math.min(a, b) * count + Math.max(a, b) : -1));
  const rankOf = (chunk: number): number => blocks.ranks?.[cuts[chunk]] ?? 0;
  const writers = [...scheduleWriters(count, count * count, pairsOf).writers].sort((a, b) => rankOf(a) - rankOf(b));
  const earlier = writers.map((a, place) => writers.slice(0, place).flatMap((b, i) => (meet(a, b) ? i : [])));
  const after = appendLists({ start: new Int32Array(1), items: new Int32Array() }, earlier);
  return { writers: Int32Array.from(writers), after };
}

interface Filling {
  system: RealSystem;
  smoother: Smoother;
  blockOf: Int32Array;
}

function fillBlock({ system, smoother, blockOf }: Filling, block: number, noise: Float64Array): void {
  const { start, items, weights } = system.matrix;
  const { blocks, bounds, inverses } = smoother;
  const first = blocks.start[block];
  const n = blocks.start[block + 1] - first;
  const corner = smoother.inverseStart[block];
  for (let k = first; k < first + n; k++) {
    const row = blocks.items[k];
    let lower = bounds[3 * k];
    let upper = lower;
    let own = bounds[3 * k + 3];
    for (let p = start[row], end = start[row + 1]; p < end; p++) upper += (blockOf[items[p]] - block) >>> 31;
    bounds[3 * k + 1] = upper;
    for (let p = start[row], end = start[row + 1]; p < end; p++) {
      const other = blockOf[items[p]];
      const at = other < block ? lower++ : other > block ? upper++ : --own;
      smoother.columns[at] = items[p];
      smoother.weights[at] = weights[p];
      if (other !== block) continue;
      let j = 0;
      while (blocks.items[first + j] !== items[p]) j++;
      inverses[corner + n * (k - first) + j] = weights[p];
    }
    bounds[3 * k + 2] = own;
    noise[k - first] = system.noise[row];
  }
  if (n > 1) invertSemidefinite(inverses, corner, n, noise);
  else inverses[corner] = inverses[corner] > noise[0] ? 1 / inverses[corner] : 0;
}

const fillSmoother = defineTask<Filling>(import.meta.url, 'fillSmoother', (filling, items) => {
  const { start } = filling.smoother.blocks;
  let noise = new Float64Array(0);
  for (const [first, count] of ranges(items, start.length - 1)) {
    for (let block = first; block < first + count; block++) {
      if (noise.length < start[block + 1] - start[block]) noise = new Float64Array(start[block + 1] - start[block]);
      fillBlock(filling, block, noise);
    }
  }
});
