// Zaglmayr's block Schwarz preconditioner for the hierarchical bases. All functions of order 1 are one block, and the
// others have a block for each edge, face and cell. The gradients of each scalar block lie in one block of H(curl), so
// the splitting is as good for a small mass term as for a large one, in the full basis and in the reduced one.
//
// Symmetric block Gauss-Seidel goes cells, faces, edges, order 1, and back. That has the spectrum of the opposite order,
// and solves for order 1 once.
import { entityVertices } from '../../fem/basis.ts';
import { functionsOf } from '../../fem/families.ts';
import type { Space } from '../../fem/space.ts';
import { gatherRows, scatterRows } from '../../linalg/dense/rows.ts';
import { Scratch } from '../../linalg/dense/scratch.ts';
import type { Operator } from '../../linalg/operator.ts';
import { groupByLabel, type Lists } from '../../linalg/sparse/lists.ts';
import { subMap } from '../../linalg/sparse/map-algebra.ts';
import { mapBlock } from '../../linalg/sparse/operator.ts';
import type { Pool } from '../../parallel/pool.ts';
import { sharedInt32 } from '../../parallel/shared.ts';
import { layOutSmoother, type RankedBlocks } from './smoother.ts';
import { runPass } from './sweeps.ts';
import type { RealSystem } from './system.ts';

export interface OrderSplitting {
  /** The unknowns of order 1, and any that belong to no element. */
  lowest: Int32Array;
  /** For each unknown of the space, its place in `lowest`, or −1. */
  numbers: Int32Array;
  blocks: RankedBlocks;
}

/** Of the first `free` unknowns. */
export function splitOrders(space: Space, free: number): OrderSplitting {
  const { order, start, unknowns, dimension = 3 } = space;
  const basis = functionsOf(
    space,
    order.reduce((a, b) => Math.max(a, b), 1),
  );
  const [entities, first] = [entityVertices(dimension), functionsOf(space, 1).length];
  const [blockOf, ofEntity] = [new Int32Array(free).fill(-1), new Int32Array(entities.length)];
  const corners: number[] = [];
  for (let element = 0; element < order.length && basis.length > first; element++) {
    ofEntity.fill(-1);
    for (let at = start[element] + first; at < start[element + 1]; at++) {
      const unknown = unknowns[at];
      if (unknown < 0 || unknown >= free || blockOf[unknown] >= 0) continue;
      const { entity } = basis[at - start[element]];
      if (ofEntity[entity] < 0) ofEntity[entity] = corners.push(entities[entity].length) - 1;
      blockOf[unknown] = ofEntity[entity];
    }
  }
  const numbers = new Int32Array(space.size).fill(-1);
  let count = 0;
  for (let unknown = 0; unknown < free; unknown++) if (blockOf[unknown] < 0) numbers[unknown] = count++;
  const lowest = groupByLabel(numbers, count).items;
  // Edges, faces and cells as the elements meet them, and all of that backwards.
  const sequence = groupByLabel(Int32Array.from(corners), 5).items.reverse();
  const blocks = { ...inSequence(blockOf, sequence), ranks: sequence.map((block) => -corners[block]) };
  return { lowest, numbers, blocks };
}

function inSequence(blockOf: Int32Array, sequence: Int32Array): Lists {
  const placeOf = new Int32Array(sequence.length);
  sequence.forEach((block, place) => (placeOf[block] = place));
  const places = blockOf.map((block) => (block < 0 ? -1 : placeOf[block]));
  return groupByLabel(places, sequence.length);
}

/** The same elements at order 1, with the unknowns numbered as in `lowest`. */
export function lowestSpace(space: Space, { lowest, numbers }: OrderSplitting): Space {
  const [{ family, dimension, cells }, n] = [space, functionsOf(space, 1).length];
  const [start, unknowns] = [sharedInt32(cells.length + 1), sharedInt32(n * cells.length)];
  for (let element = 0, at = 0; element < cells.length; start[++element] = at) {
    for (let f = space.start[element]; f < space.start[element] + n; f++)
      unknowns[at++] = space.unknowns[f] < 0 ? -1 : numbers[space.unknowns[f]];
  }
  return {
    family,
    dimension,
    size: lowest.length,
    cells,
    order: new Uint8Array(cells.length).fill(1),
    start,
    unknowns,
  };
}

/** `lowestSolver` need only be symmetric and positive. */
export async function orderPreconditioner(
  system: RealSystem,
  { lowest, numbers, blocks }: OrderSplitting,
  lowestSolver: Operator,
  pool: Pool,
): Promise<Operator> {
  const smoother = await layOutSmoother(system, blocks, pool);
  const { size } = smoother;
  const higher = numbers.map((number, unknown) => (number < 0 ? unknown : -1));
  const coupling = subMap(system.matrix, lowest, higher, size);
  const memory = [new Scratch(), new Scratch(), new Scratch()];
  return {
    size,
    async apply(b, x, workers) {
      const [rest, sides, part] = memory.map((scratch, i) => scratch.matrix(i === 0 ? size : lowest.length, b.columns));
      await runPass(smoother, { sweep: 'forward', part: 'L', b, x, rest }, workers);
      gatherRows(b, lowest, sides);
      await mapBlock({ map: coupling, x, y: sides, adds: true, factor: -1 }, workers);
      await lowestSolver.apply(sides, part, workers);
      scatterRows(part, lowest, x);
      await runPass(smoother, { sweep: 'backward', part: 'U', b: rest, x }, workers);
    },
  };
}
