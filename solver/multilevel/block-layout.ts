// Where a smoother keeps what it divides by: a block for each edge, face and cell, and a number for each potential.
import { basisFunctions } from '../fem/basis.ts';
import { chunkRange, type Chunks } from '../fem/cell-plan.ts';
import { findPotentials, potentialAt, type Potentials } from '../fem/potentials.ts';
import { scheduleWriters, type Schedule } from '../linalg/sparse/schedule.ts';
import { sharedFloat32, sharedInt32, sharedUint8 } from '../parallel/shared.ts';

export interface Blocks {
  /** Whether only the matrix's own diagonal is kept, with no potentials. */
  pointwise: boolean;
  /** For each unknown: the size of its block, or 0 if it is held fixed; its place in the block; where its row begins. */
  width: Uint8Array;
  place: Uint8Array;
  rowAt: Int32Array;
  /** The inverted blocks, and then the inverse for each potential, from `potentialsAt`. */
  values: Float32Array;
  potentials: Potentials;
  potentialsAt: number;
  /** For summing them by chunks. */
  schedule: Schedule;
}

/** Blocks for the first `free` unknowns. */
export function layOutBlocks(chunks: Chunks, free: number, pointwise: boolean): Blocks {
  const { space } = chunks;
  const { size, start, unknowns } = space;
  const [width, place, rowAt] = [sharedUint8(size), sharedUint8(size), sharedInt32(size)];
  const functions = basisFunctions(
    3,
    space.order.reduce((a, b) => Math.max(a, b), 0),
  );
  for (let element = 0; element < space.cells.length; element++) {
    for (let at = start[element]; at < start[element + 1]; at++) {
      if (unknowns[at] < 0 || unknowns[at] >= free) continue;
      width[unknowns[at]] = 1;
      place[unknowns[at]] = pointwise ? 0 : functions[at - start[element]].index;
    }
  }
  for (let last = size - 1; last >= 0; last -= place[last] + 1)
    for (let unknown = last - place[last]; unknown <= last; unknown++) width[unknown] *= place[last] + 1;
  let count = 0;
  for (let unknown = 0; unknown < size; count += width[unknown++]) rowAt[unknown] = count;
  const potentials = findPotentials(space, pointwise ? 0 : free);
  const values = sharedFloat32(2 * (count + potentials.count));
  return {
    pointwise,
    width,
    place,
    rowAt,
    values,
    potentials,
    potentialsAt: count,
    schedule: scheduleSums(chunks, potentials),
  };
}

/** Chunks that meet in a vertex alone have no unknown in common, but they add to one potential. */
function scheduleSums(chunks: Chunks, potentials: Potentials): Schedule {
  const { space, schedule } = chunks;
  return scheduleWriters(schedule.writers.length, space.size + potentials.count, (chunk) => {
    const [from, to] = chunkRange(chunks, chunk);
    const unknowns = space.unknowns.subarray(space.start[from], space.start[to]);
    const written = new Int32Array(unknowns.length + 4 * (to - from));
    for (let at = 0; at < 4 * (to - from); at++) {
      const potential = potentialAt(potentials, space, from + (at >> 2), at & 3);
      written[at] = potential < 0 ? -1 : space.size + potential;
    }
    written.set(unknowns, 4 * (to - from));
    return written;
  });
}

/** Where an entry of the matrix lies in the blocks, or −1. */
export function entryAt({ width, place, rowAt }: Blocks, row: number, column: number): number {
  if (row < 0 || column < 0) return -1;
  const inBlock = column - row + place[row];
  return inBlock >= 0 && inBlock < width[row] ? rowAt[row] + inBlock : -1;
}

export function potentialEntry({ potentialsAt }: Blocks, potential: number): number {
  return potential < 0 ? -1 : potentialsAt + potential;
}
