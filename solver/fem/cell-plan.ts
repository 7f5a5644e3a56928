// The elements of a space, sorted for work on the pool without a matrix. Nothing here depends on the frequency.
import type { Lists } from '../linalg/sparse/lists.ts';
import { scheduleWriters, type Schedule } from '../linalg/sparse/schedule.ts';
import { lagrangeShapes, latticePoints, nodesPerElement } from '../math/simplex.ts';
import { GrowingArray } from '../mesh/growing.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Pool } from '../parallel/pool.ts';
import { sharedFloat64, sharedInt32, sharedUint8 } from '../parallel/shared.ts';
import { defineTask } from '../parallel/task.ts';
import { cellFrame, DETERMINANT, FRAME_SIZE, TANGENTS } from './mapping.ts';
import type { Space } from './space.ts';

export const [STRAIGHT, GENTLE, CURVED] = [0, 1, 2];
/** By shape, the largest strain between a cell's middle and a vertex. The first is rounding. */
const STRAINS = [1e-9, 0.2];

/** Elements follow a space-filling curve, so a run of them, a chunk, is a compact piece. */
const CHUNK_FUNCTIONS = 1 << 14;
const UNKNOWNS_PER_LINE = 4;

export interface Chunks {
  space: Space;
  /** Elements in each chunk but the last. */
  length: number;
  schedule: Schedule;
}

export interface CellPlan extends Chunks {
  mesh: Mesh;
  /** Those in the middle of each element, as [element][axis][tangent]. */
  tangents: Float64Array;
  shapes: Uint8Array;
  /** The elements, sorted by order and shape within each chunk. */
  sorted: Int32Array;
  /** For each chunk, one unknown in each line of the cache that it uses of a vector. */
  lines: Lists;
}

export function chunksOf(space: Space): Chunks {
  const { start, unknowns, cells } = space;
  const length = Math.ceil((Math.min(CHUNK_FUNCTIONS, unknowns.length / 32) * cells.length) / unknowns.length) || 1;
  const schedule = scheduleWriters(Math.ceil(cells.length / length), space.size, (chunk) =>
    unknowns.subarray(start[length * chunk], start[Math.min(length * (chunk + 1), cells.length)]),
  );
  return { space, length, schedule };
}

export function chunkRange({ space, length }: Chunks, chunk: number): [from: number, to: number] {
  return [length * chunk, Math.min(length * (chunk + 1), space.cells.length)];
}

export async function planCells(mesh: Mesh, space: Space, pool: Pool): Promise<CellPlan> {
  const count = space.cells.length;
  const arrays = { tangents: sharedFloat64(9 * count), shapes: sharedUint8(count), sorted: sharedInt32(count) };
  const chunks = chunksOf(space);
  const plan = { ...chunks, mesh: { ...mesh, groups: [], entities: [] }, ...arrays, lines: linesOf(chunks) };
  await pool.run(measureCells, plan, plan.schedule.writers.length);
  return plan;
}

function linesOf(chunks: Chunks): Lists {
  const { space, schedule } = chunks;
  const seenBy = new Int32Array(Math.ceil(space.size / UNKNOWNS_PER_LINE)).fill(-1);
  const [start, found] = [sharedInt32(schedule.writers.length + 1), new GrowingArray<Int32Array>(Int32Array)];
  for (let chunk = 0; chunk < schedule.writers.length; chunk++) {
    const [from, to] = chunkRange(chunks, chunk);
    for (let at = space.start[from]; at < space.start[to]; at++) {
      const line = Math.floor(space.unknowns[at] / UNKNOWNS_PER_LINE);
      if (line < 0 || seenBy[line] === chunk) continue;
      seenBy[line] = chunk;
      found.push(UNKNOWNS_PER_LINE * line);
    }
    found.data.subarray(start[chunk], (start[chunk + 1] = found.length)).sort();
  }
  return { start, items: sharedInt32(found.values()) };
}

const measureCells = defineTask(import.meta.url, 'measureCells', (plan: CellPlan, items) => {
  const { mesh, space, tangents, shapes, sorted } = plan;
  const nodes = nodesPerElement(3, mesh.order);
  const { gradients } = lagrangeShapes(3, mesh.order, [0.25, 0.25, 0.25, ...latticePoints(3, 1)]);
  const [middle, corner] = [new Float64Array(FRAME_SIZE), new Float64Array(FRAME_SIZE)];
  for (const chunk of items) {
    const [from, to] = chunkRange(plan, chunk);
    for (let element = from; element < to; element++) {
      cellFrame(mesh, space.cells[element], gradients, 0, nodes, middle);
      for (let i = 0; i < 9; i++) tangents[9 * element + 3 * (i % 3) + Math.floor(i / 3)] = middle[TANGENTS + i];
      let largest = 0;
      for (let vertex = 1; vertex <= 4 && mesh.order > 1; vertex++) {
        cellFrame(mesh, space.cells[element], gradients, 3 * nodes * vertex, nodes, corner);
        largest = Math.max(largest, strain(middle, corner));
      }
      shapes[element] = largest > STRAINS[GENTLE] ? CURVED : largest > STRAINS[STRAIGHT] ? GENTLE : STRAIGHT;
      sorted[element] = element;
    }
    sorted.subarray(from, to).sort((a, b) => space.order[a] - space.order[b] || shapes[a] - shapes[b] || a - b);
  }
});

/** ‖F − I‖, where F takes the tangents of one frame to those of another. */
function strain(from: Float64Array, to: Float64Array): number {
  let square = 0;
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      const entry =
        to[TANGENTS + i] * from[j] + to[TANGENTS + 3 + i] * from[3 + j] + to[TANGENTS + 6 + i] * from[6 + j];
      square += (entry / from[DETERMINANT] - Number(i === j)) ** 2;
    }
  }
  return Math.sqrt(square);
}

/** Cuts a chunk into batches of one order and shape. Shapes up to `straightUpTo` count as straight. */
export function* batchesIn(
  plan: CellPlan,
  chunk: number,
  straightUpTo: number,
  capacity: (order: number, shape: number) => number,
): Generator<{ order: number; shape: number; elements: Int32Array }> {
  const { space, shapes, sorted } = plan;
  const shapeOf = (element: number): number => (shapes[element] > straightUpTo ? shapes[element] : STRAIGHT);
  for (let [from, end] = chunkRange(plan, chunk); from < end;) {
    const [order, shape] = [space.order[sorted[from]], shapeOf(sorted[from])];
    const limit = Math.min(end, from + capacity(order, shape));
    let to = from + 1;
    while (to < limit && space.order[sorted[to]] === order && shapeOf(sorted[to]) === shape) to++;
    yield { order, shape, elements: sorted.subarray(from, to) };
    from = to;
  }
}
