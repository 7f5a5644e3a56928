// Fills the strips with the integrals of `assembleSurface`.
import { listAt, type Lists } from '../../linalg/sparse/lists.ts';
import { runStage, type Job } from '../../parallel/job.ts';
import { sharedFloat64 } from '../../parallel/shared.ts';
import { defineTask } from '../../parallel/task.ts';
import { visitLocalTerms, type Loads } from '../assemble.ts';
import { PairBlocks, type Target } from '../pair-blocks.ts';
import { countOriginals, type Surface } from '../surface.ts';
import type { Design } from './levels.ts';
import { sharedLists, type Strips } from './strips.ts';

/** What each strip adds to the diagonal without the images, for the unknowns of its columns. */
export interface StripDiagonals extends Lists {
  values: Float64Array;
}

interface Assembly {
  surface: Surface;
  k: number;
  loads: Loads;
  leaves: Lists;
  /** As in `Interactions`. */
  near: Lists;
  strips: Strips;
  diagonals: StripDiagonals;
}

function keepDiagonal({ start, values }: StripDiagonals, leaf: number, strip: Target): void {
  for (let i = 0; i < start[leaf + 1] - start[leaf]; i++) {
    for (const part of [0, 1]) values[2 * (start[leaf] + i) + part] = 2 * strip.values[2 * i * (strip.rows + 1) + part];
  }
}

function keepStrip({ columnCounts, closeCounts, offsets, close, distant }: Strips, leaf: number, strip: Target): void {
  const ends = [0, closeCounts[leaf], strip.rows];
  [close, distant].forEach((values, part) => {
    for (let row = ends[part], at = 2 * offsets[2 * leaf + part]; row < ends[part + 1]; row++) {
      for (let column = 0; column < columnCounts[leaf]; column++, at += 2) {
        values[at] = strip.values[2 * (column * strip.rows + row)];
        values[at + 1] = strip.values[2 * (column * strip.rows + row) + 1];
      }
    }
  });
}

const integrateStrips = defineTask(import.meta.url, 'integrateStrips', (input: Assembly, items) => {
  const { surface, leaves, near, strips } = input;
  const { images = 1 } = surface;
  const pairs = new PairBlocks(surface, input.k);
  const places = new Int32Array(surface.size);
  let memory = new Float64Array(0);
  for (const item of items) {
    // A later leaf has more partners, so it starts sooner.
    const leaf = items.count - 1 - item;
    const [own, rows] = [listAt(leaves, leaf), listAt(strips.rows, leaf)];
    rows.forEach((unknown, place) => (places[unknown] = place));
    const length = 2 * rows.length * strips.columnCounts[leaf];
    memory = length > memory.length ? new Float64Array(2 * length) : memory.fill(0, 0, length);
    const strip = { rows: rows.length, values: memory, rowOf: places, columnOf: places };
    const addImage = (image: number): void => {
      const first = image * countOriginals(surface);
      for (const code of listAt(near, leaf).filter((each) => each % images === image)) {
        const other = Math.floor(code / images);
        items.throwIfCancelled();
        for (const inner of listAt(leaves, other)) {
          for (const outer of own) if (other !== leaf || inner <= outer) pairs.add(strip, outer, first + inner);
        }
      }
    };
    for (const triangle of own) {
      visitLocalTerms(input, triangle, (column, row, part, value) => {
        strip.values[2 * (strip.rows * places[column] + places[row]) + part] += value;
      });
    }
    addImage(0);
    keepDiagonal(input.diagonals, leaf, strip);
    for (let image = 1; image < images; image++) addImage(image);
    keepStrip(strips, leaf, strip);
  }
});

export async function assembleStrips(design: Design, strips: Strips, loads: Loads, job: Job): Promise<StripDiagonals> {
  const { sources, tree, settings } = design;
  const { surface } = sources;
  const columns = sharedLists(design.near.map((_, i) => listAt(strips.rows, i).subarray(0, strips.columnCounts[i])));
  const diagonals = { ...columns, values: sharedFloat64(2 * columns.items.length) };
  const near = sharedLists(design.near);
  const input = { surface, k: settings.k, loads, leaves: tree.leaves, near, strips, diagonals };
  await runStage(integrateStrips, input, design.near.length, job, 'Boundary integrals');
  return diagonals;
}
