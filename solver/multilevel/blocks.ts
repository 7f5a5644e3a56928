// Sums and inverts the blocks of a smoother.
import { batchesIn, CURVED, type CellPlan } from '../fem/cell-plan.ts';
import { potentialAt } from '../fem/potentials.ts';
import { blas } from '../linalg/blas/blas.ts';
import { ranges } from '../linalg/dense/columns.ts';
import { itemsForRows } from '../linalg/dense/rows.ts';
import { invertInPlace } from '../linalg/small/invert.ts';
import type { Entries } from '../linalg/sparse/entries.ts';
import { inTurn, turnsOf, type Turns } from '../linalg/sparse/schedule.ts';
import type { Pool } from '../parallel/pool.ts';
import { defineTask } from '../parallel/task.ts';
import { entryAt, potentialEntry, type Blocks } from './block-layout.ts';
import { blockTable, TERMS, termWriter } from './block-terms.ts';
import type { Problem } from './problem.ts';

export async function computeBlocks(
  blocks: Blocks,
  plan: CellPlan,
  { form, entries }: Problem,
  pool: Pool,
): Promise<void> {
  blocks.values.fill(0);
  const turns = turnsOf(blocks.schedule);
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
  const writeTerms = termWriter(plan, input, !blocks.pointwise);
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
