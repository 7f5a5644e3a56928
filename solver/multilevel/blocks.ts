// What a smoother divides by: a block of the matrix for each edge, face and cell, and a number for each potential.
//
// The basis keeps gradients apart, and on these the matrix is the mass term alone. On the other functions the mass term
// opposes the curl term, and their sum may vanish on a large element; there its sign is turned.
import { basisFunctions, basisSize, tabulateBasis } from '../fem/basis.ts';
import { batchesIn, CURVED, type CellPlan } from '../fem/cell-plan.ts';
import { meanOfMedium, MEDIUM_SIZE, pullBack, referenceMatrices } from '../fem/element-matrices.ts';
import { cellFrame, completeFrame, FRAME_SIZE, TANGENTS } from '../fem/mapping.ts';
import { findPotentials, potentialAt, type Potentials } from '../fem/potentials.ts';
import type { Space } from '../fem/space.ts';
import { blas } from '../linalg/blas/blas.ts';
import { ranges } from '../linalg/dense/columns.ts';
import { itemsForRows } from '../linalg/dense/rows.ts';
import { invertInPlace } from '../linalg/small/invert.ts';
import type { Entries } from '../linalg/sparse/entries.ts';
import { inTurn, turnsOf, type Turns } from '../linalg/sparse/schedule.ts';
import { complex, divide, ONE, type Complex } from '../math/complex.ts';
import { memoize } from '../math/memoize.ts';
import { leanTetrahedronRule } from '../math/quadrature.ts';
import { lagrangeShapes, nodesPerElement } from '../math/simplex.ts';
import type { Pool } from '../parallel/pool.ts';
import { sharedFloat32, sharedInt32, sharedUint8 } from '../parallel/shared.ts';
import { defineTask } from '../parallel/task.ts';
import type { Problem } from './problem.ts';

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
}

/** Blocks for the first `free` unknowns. */
export function layOutBlocks(space: Space, free: number, pointwise: boolean): Blocks {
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
  return { pointwise, width, place, rowAt, values, potentials, potentialsAt: count };
}

/** The terms of an element: β on gradients, α, and β as it is turned, nine numbers each. */
const TERMS = 27;

/** The pairs of functions that share a block, and for each of these and then each vertex the factors of the terms. */
const blockTable = memoize((order: number): { left: Int32Array; right: Int32Array; table: Float64Array } => {
  const [functions, n, matrices] = [basisFunctions(3, order), basisSize(3, order), referenceMatrices(order)];
  const anywhere = tabulateBasis(3, order, [0.11, 0.23, 0.37]);
  const isGradient = functions.map((_, f) => [3, 4, 5].every((row) => anywhere[n * row + f] === 0));
  const pairs = functions.flatMap((a, i) =>
    functions.flatMap((b, j) => (a.entity === b.entity && isGradient[i] === isGradient[j] ? [[i, j]] : [])),
  );
  const ofPairs = pairs.flatMap(([i, j]) =>
    Array.from({ length: TERMS }, (_, term) =>
      term < 9 === isGradient[i] ? matrices[n * n * (term % 18) + i + n * j] : 0,
    ),
  );
  const slope = (vertex: number, axis: number): number => (vertex === 0 ? -1 : Number(vertex === axis + 1));
  const ofVertices = [0, 1, 2, 3].flatMap((vertex) =>
    Array.from({ length: TERMS }, (_, term) =>
      term < 9 ? (slope(vertex, Math.floor(term / 3)) * slope(vertex, term % 3)) / 6 : 0,
    ),
  );
  const [left, right] = [0, 1].map((side) => Int32Array.from(pairs, (pair) => pair[side]));
  return { left, right, table: Float64Array.from(ofPairs.concat(ofVertices)) };
});

/** The factor that gives β / α a positive real part and keeps its imaginary one. */
function turnOf(media: Float64Array, medium: number): Complex {
  const ratio = divide(meanOfMedium(media, medium, 'beta'), meanOfMedium(media, medium, 'alpha'));
  return ratio.re < 0 ? divide(complex(-ratio.re, ratio.im), ratio) : ONE;
}

export async function computeBlocks(
  blocks: Blocks,
  plan: CellPlan,
  { form, entries }: Problem,
  pool: Pool,
): Promise<void> {
  blocks.values.fill(0);
  const turns = turnsOf(plan.schedule);
  await pool.run(
    sumBlocks,
    { blocks, plan, cellMedium: form.cellMedium, media: form.media, turns },
    turns.writers.length,
  );
  addEntries(blocks, entries);
  await pool.run(invertBlocks, blocks, itemsForRows(blocks.width.length));
}

interface Summing {
  blocks: Blocks;
  plan: CellPlan;
  cellMedium: Int32Array;
  media: Float64Array;
  turns: Turns;
}

const BATCH = 32;

const sumBlocks = defineTask(import.meta.url, 'sumBlocks', (input: Summing, items) => {
  const { blocks, plan } = input;
  const { space } = plan;
  const terms = new Float64Array(2 * TERMS * BATCH);
  const writeTerms = termWriter(input);
  let sums = new Float64Array(0);
  for (const chunk of inTurn(input.turns, items)) {
    for (const { order, elements } of batchesIn(plan, chunk, CURVED, () => BATCH)) {
      const { left, right, table } = blockTable(order);
      const m = left.length + 4;
      if (sums.length < 2 * m * BATCH) sums = new Float64Array(2 * m * BATCH);
      elements.forEach((element, i) => writeTerms(element, terms, 2 * TERMS * i));
      const [factors, given] = [table, terms].map((values) => ({ values, offset: 0, stride: TERMS }));
      blas().realGemm(true, false, m, 2 * elements.length, TERMS, 1, factors, given, 0, {
        values: sums,
        offset: 0,
        stride: m,
      });
      for (let i = 0; i < elements.length; i++) {
        const first = space.start[elements[i]];
        for (let entry = 0, from = 2 * m * i; entry < m; entry++, from++) {
          const at =
            entry < left.length
              ? entryAt(blocks, space.unknowns[first + left[entry]], space.unknowns[first + right[entry]])
              : potentialEntry(blocks, potentialAt(blocks.potentials, space, elements[i], entry - left.length));
          if (at < 0) continue;
          blocks.values[2 * at] += sums[from];
          blocks.values[2 * at + 1] += sums[from + m];
        }
      }
    }
  }
});

/** Writes the real and then the imaginary parts of an element's terms, from the mean of its D. */
function termWriter({
  blocks,
  plan,
  cellMedium,
  media,
}: Summing): (element: number, out: Float64Array, at: number) => void {
  const { mesh, space, shapes, tangents } = plan;
  const turns = Array.from({ length: media.length / MEDIUM_SIZE }, (_, i) =>
    blocks.pointwise ? ONE : turnOf(media, i),
  );
  const [frame, d] = [new Float64Array(FRAME_SIZE), new Float64Array(MEDIUM_SIZE)];
  const nodes = nodesPerElement(3, mesh.order);
  const { gradients } = lagrangeShapes(3, mesh.order, leanTetrahedronRule(2).points);
  return (element, out, at) => {
    const cell = space.cells[element];
    const points = shapes[element] === CURVED ? 4 : 1;
    out.fill(0, at, at + 2 * TERMS);
    for (let point = 0; point < points; point++) {
      if (points > 1) cellFrame(mesh, cell, gradients, 3 * nodes * point, nodes, frame);
      else {
        for (let k = 0; k < 9; k++) frame[TANGENTS + k] = tangents[9 * element + 3 * (k % 3) + Math.floor(k / 3)];
        completeFrame(frame);
      }
      pullBack(frame, media, cellMedium[cell], 1 / points, d, 0);
      for (let k = 0; k < 18; k++) {
        out[at + k] += d[k];
        out[at + TERMS + k] += d[18 + k];
      }
    }
    const { re, im } = turns[cellMedium[cell]];
    for (let k = at; k < at + 9; k++) {
      out[k + 18] = re * out[k] - im * out[k + TERMS];
      out[k + 18 + TERMS] = re * out[k + TERMS] + im * out[k];
    }
  };
}

/** Where an entry of the matrix lies in the blocks, or −1. */
function entryAt({ width, place, rowAt }: Blocks, row: number, column: number): number {
  if (row < 0 || column < 0) return -1;
  const inBlock = column - row + place[row];
  return inBlock >= 0 && inBlock < width[row] ? rowAt[row] + inBlock : -1;
}

function potentialEntry({ potentialsAt }: Blocks, potential: number): number {
  return potential < 0 ? -1 : potentialsAt + potential;
}

function addEntries(blocks: Blocks, { places, values }: Entries): void {
  const { ends } = blocks.potentials;
  const add = (to: number, sign: number, from: number): void => {
    if (to < 0) return;
    blocks.values[2 * to] += sign * values[from];
    blocks.values[2 * to + 1] += sign * values[from + 1];
  };
  for (let at = 0; at < places.length; at += 2) {
    add(entryAt(blocks, places[at], places[at + 1]), 1, at);
    for (let pair = 0; pair < 4; pair++) {
      const potential = ends[2 * places[at] + (pair & 1)];
      if (potential === ends[2 * places[at + 1] + (pair >> 1)])
        add(potentialEntry(blocks, potential), pair % 3 ? -1 : 1, at);
    }
  }
}

const invertBlocks = defineTask(import.meta.url, 'invertBlocks', (blocks: Blocks, items) => {
  const { width, place, rowAt, values, potentials, potentialsAt } = blocks;
  let block = new Float64Array(0);
  const invert = (first: number, n: number): void => {
    if (block.length < 2 * n * n) block = new Float64Array(2 * n * n);
    for (let i = 0; i < 2 * n * n; i++) block[i] = values[2 * first + i];
    invertInPlace(block, n);
    for (let i = 0; i < 2 * n * n; i++) values[2 * first + i] = Number.isFinite(block[i]) ? block[i] : 0;
  };
  for (const [first, count, item] of ranges(items, width.length)) {
    for (let row = first; row < first + count; row++) if (place[row] === 0) invert(rowAt[row], width[row]);
    for (let potential = item; potential < potentials.count; potential += items.count)
      invert(potentialsAt + potential, 1);
  }
});
