// The two ends of the far field: from the unknowns to the outgoing expansions of the leaves, and from their incoming
// expansions to the unknowns. Both multiply by the moments.
import { blas, type Block, type Values } from '../../linalg/blas/blas.ts';
import type { DenseMatrix } from '../../linalg/dense/matrix.ts';
import type { Lists } from '../../linalg/sparse/lists.ts';
import { harmonicCount } from '../../math/harmonics.ts';
import type { Pool } from '../../parallel/pool.ts';
import { defineTask, type WorkItems } from '../../parallel/task.ts';
import { signOf, widthOf, type Moments } from './moments.ts';
import { Panel, widened } from './panel.ts';
import type { Expansions } from './transfer.ts';

const LEAVES_PER_ITEM = 8;
const UNKNOWNS_PER_ITEM = 4096;

interface Ends {
  moments: Moments;
  /** By level. */
  expansions: Expansions[];
}

const panels = [new Panel(), new Panel()];

function* leavesOf(items: WorkItems, { count }: Moments): Generator<number> {
  for (const item of items) {
    for (let leaf = item * LEAVES_PER_ITEM; leaf < Math.min((item + 1) * LEAVES_PER_ITEM, count); leaf++) yield leaf;
  }
}

/** The pieces of a leaf that have the same channels, and their moments. */
interface Group {
  kind: number;
  first: number;
  count: number;
  matrix: Block;
}

function* groupsOf(
  { channels, degrees, places, pieces, offsets, values }: Moments,
  leaf: number,
  model: Values,
): Generator<Group> {
  const ends = (channels < 8 ? [0, 2] : [0, 1, 2]).map((list) => pieces.start[2 * leaf + list]);
  const stride = channels * harmonicCount(degrees[places[3 * leaf + 1]]);
  for (let kind = 0; kind + 1 < ends.length; kind++) {
    const [first, count] = [ends[kind], ends[kind + 1] - ends[kind]];
    const offset = offsets[leaf] + stride * (first - ends[0]);
    const matrix = { values: widened(values.subarray(offset, offset + stride * count), model), offset: 0, stride };
    if (count > 0) yield { kind, first, count, matrix };
  }
}

const expandLeaves = defineTask(
  import.meta.url,
  'expandLeaves',
  ({ moments, expansions, x }: Ends & { x: DenseMatrix }, items) => {
    const { channels, places, pieces } = moments;
    const [run, width] = [2 * x.columns, widthOf(channels)];
    for (const leaf of leavesOf(items, moments)) {
      const [level, box] = [places[3 * leaf + 1], places[3 * leaf + 2]];
      const [{ values, boxes }, harmonics] = [expansions[level], harmonicCount(moments.degrees[level])];
      for (const { kind, first, count, matrix } of groupsOf(moments, leaf, values)) {
        const [given, sums] = [panels[0].like(values, run * count), panels[1].like(values, run * matrix.stride)];
        for (let piece = 0, at = 0; piece < count; piece++) {
          for (let from = 2 * pieces.items[first + piece], end = at + run; at < end; at += 2, from += 2 * x.rows) {
            given[at] = x.values[from];
            given[at + 1] = x.values[from + 1];
          }
        }
        const [left, product] = [given, sums].map((panel) => ({ values: panel, offset: 0, stride: run }));
        blas().realGemm(false, true, run, matrix.stride, count, 1, left, matrix, 0, product);
        // The curl of one kind of current adds to the channels of the other.
        for (let half = 0, at = 0; half < channels / width; half++) {
          for (let a = 0; a < harmonics; a++) {
            for (let to = run * (channels * (a * boxes + box) + 4 * (half ^ kind)), end = at + width * run; at < end;)
              values[to++] += sums[at++];
          }
        }
      }
    }
  },
);

export function expandUnknowns(ends: Ends, x: DenseMatrix, pool: Pool): Promise<void> {
  return pool.run(expandLeaves, { ...ends, x }, Math.ceil(ends.moments.count / LEAVES_PER_ITEM));
}

/** The results of the pieces, as [piece][column], and the pieces of each unknown. */
export interface Tests {
  tested: Values;
  piecesOf: Lists;
  y: DenseMatrix;
}

const testLeaves = defineTask(
  import.meta.url,
  'testLeaves',
  ({ moments, expansions, tested, y }: Ends & Tests, items) => {
    const { channels, places } = moments;
    const [run, width] = [2 * y.columns, widthOf(channels)];
    const signs = Float64Array.from({ length: width * run }, (_, i) => signOf(channels, Math.floor(i / run)));
    for (const leaf of leavesOf(items, moments)) {
      const [level, box] = [places[3 * leaf + 1], places[3 * leaf + 2]];
      const [{ values, boxes }, harmonics] = [expansions[level], harmonicCount(moments.degrees[level])];
      const field = panels[0].like(values, signs.length * harmonics);
      for (const { kind, first, count, matrix } of groupsOf(moments, leaf, values)) {
        for (let a = 0, at = 0; a < harmonics; a++) {
          const from = run * (channels * (a * boxes + box) + 4 * kind);
          for (let i = 0; i < signs.length; i++) field[at++] = signs[i] * values[from + i];
        }
        const [left, results] = [
          { values: field, offset: 0, stride: run },
          { values: tested, offset: run * first, stride: run },
        ];
        blas().realGemm(false, false, run, count, width * harmonics, 1, left, matrix, 0, results);
      }
    }
  },
);

const sumPieces = defineTask(import.meta.url, 'sumPieces', ({ tested, piecesOf, y }: Tests, items) => {
  const { rows, columns, values } = y;
  for (const item of items) {
    for (let unknown = item * UNKNOWNS_PER_ITEM; unknown < Math.min((item + 1) * UNKNOWNS_PER_ITEM, rows); unknown++) {
      for (let i = piecesOf.start[unknown]; i < piecesOf.start[unknown + 1]; i++) {
        for (let column = 0, at = 2 * columns * piecesOf.items[i]; column < columns; column++, at += 2) {
          values[2 * (column * rows + unknown)] += tested[at];
          values[2 * (column * rows + unknown) + 1] += tested[at + 1];
        }
      }
    }
  }
});

/** Adds to y. */
export async function testUnknowns(ends: Ends, tests: Tests, pool: Pool): Promise<void> {
  await pool.run(testLeaves, { ...ends, ...tests }, Math.ceil(ends.moments.count / LEAVES_PER_ITEM));
  await pool.run(sumPieces, tests, Math.ceil(tests.y.rows / UNKNOWNS_PER_ITEM));
}
