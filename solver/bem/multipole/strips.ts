// The near field, as Σ (S + Sᵀ) over a strip S for each leaf. Its columns are the leaf's unknowns, and its rows those of
// the near leaves up to itself. The first rows, of the triangles that touch the leaf, hold the large entries that cancel
// for smooth currents, and are always kept in double precision.
import type { Scratch } from '../../linalg/dense/scratch.ts';
import { listAt, type Lists } from '../../linalg/sparse/lists.ts';
import { sharedFloat64, sharedInt32 } from '../../parallel/shared.ts';
import type { Design } from './levels.ts';
import { visitUnknowns } from './sources.ts';

/** Strips are multiplied in about this many runs, of at least so many entries. */
const RUNS = { count: 64, entries: 2e5 };

export interface Strips {
  /** The unknowns of each strip's rows. Its columns are the first of them. */
  rows: Lists;
  columnCounts: Int32Array;
  closeCounts: Int32Array;
  /** The first complex entry of each strip, in `close` and then in `distant`. Both parts are stored by rows. */
  offsets: Float64Array;
  close: Float64Array;
  distant: Float32Array;
  /** Whether the distant part is also multiplied in single precision. */
  single: boolean;
  /** Run r has the strips from `runs[r]` to `runs[r + 1]`. */
  runs: Int32Array;
}

export function sharedLists(lists: ArrayLike<number>[]): Lists {
  const start = sharedInt32(lists.length + 1);
  lists.forEach(({ length }, i) => (start[i + 1] = start[i] + length));
  const items = sharedInt32(start[lists.length]);
  lists.forEach((list, i) => items.set(list, start[i]));
  return { start, items };
}

interface StripRows {
  rows: Int32Array;
  columns: number;
  close: number;
}

function listRows({ tree, near, sources: { surface, mirrors }, settings }: Design): StripRows[] {
  const { vertices } = surface.patches;
  const kinds = [surface.electric, surface.magnetic];
  const listed = new Int32Array(surface.size).fill(-1);
  const touched = new Int32Array(vertices.reduce((most, vertex) => Math.max(most, vertex)) + 1).fill(-1);
  const found = new Int32Array(surface.size);
  return near.map((list, leaf) => {
    let count = 0;
    const add = (unknown: number): void => {
      if (listed[unknown] !== leaf) found[count++] = unknown;
      listed[unknown] = leaf;
    };
    const own = listAt(tree.leaves, leaf);
    for (const t of own) touched[vertices[3 * t]] = touched[vertices[3 * t + 1]] = touched[vertices[3 * t + 2]] = leaf;
    const touches = (t: number): boolean =>
      touched[vertices[3 * t]] === leaf ||
      touched[vertices[3 * t + 1]] === leaf ||
      touched[vertices[3 * t + 2]] === leaf;
    const others = list.map((item) => listAt(tree.leaves, Math.floor(item / mirrors.length)));
    visitUnknowns(kinds, own, add);
    const columns = count;
    for (const triangles of others) visitUnknowns(kinds, triangles.filter(touches), add);
    const close = count;
    for (const triangles of others) visitUnknowns(kinds, triangles, add);
    return { rows: found.slice(0, count), columns, close: settings.storedBytes === 8 ? count : close };
  });
}

export function layOutStrips(design: Design, memory: { close: Scratch; distant: Scratch }): Strips {
  const strips = listRows(design);
  const offsets = sharedFloat64(2 * strips.length + 2);
  strips.forEach(({ rows, columns, close }, i) => {
    offsets[2 * i + 2] = offsets[2 * i] + columns * close;
    offsets[2 * i + 3] = offsets[2 * i + 1] + columns * (rows.length - close);
  });
  const [closeEntries, distantEntries] = offsets.subarray(-2);
  const before = (strip: number): number => offsets[2 * strip] + offsets[2 * strip + 1];
  const step = Math.max(RUNS.entries, before(strips.length) / RUNS.count);
  const runs = [0];
  for (let end = 1; end <= strips.length; end++)
    if (end === strips.length || before(end) - before(runs[runs.length - 1]) >= step) runs.push(end);
  return {
    rows: sharedLists(strips.map(({ rows }) => rows)),
    columnCounts: sharedInt32(strips.map(({ columns }) => columns)),
    closeCounts: sharedInt32(strips.map(({ close }) => close)),
    offsets,
    close: memory.close.doubles(2 * closeEntries),
    distant: memory.distant.singles(2 * distantEntries),
    single: design.settings.bytes === 4,
    runs: sharedInt32(runs),
  };
}
