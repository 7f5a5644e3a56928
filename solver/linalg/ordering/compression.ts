// Unknowns with the same row pattern (those of one edge, face or cell) are ordered as one vertex.
// After Ashcraft, "Compressed graphs and the minimum degree algorithm", 1995.
import { groupByLabel, type Lists } from '../sparse/lists.ts';
import type { SparsePattern } from '../sparse/matrix.ts';
import type { Graph } from './graph.ts';

export interface CompressedGraph extends Graph {
  /** The unknowns of each vertex. */
  members: Lists;
  /** The vertices from this one on stand for the kept unknowns. */
  firstKept: number;
}

/** The last `keptCount` unknowns get vertices of their own, which keep them in order and have no edges among them. */
export function compress(pattern: SparsePattern, keptCount: number): CompressedGraph {
  const eliminated = pattern.size - keptCount;
  const vertexOf = new Int32Array(pattern.size);
  const firstKept = labelEqualRows(pattern, eliminated, vertexOf);
  let size = firstKept;
  for (let row = eliminated; row < pattern.size; row++) {
    vertexOf[row] = row > eliminated && rowsEqual(pattern, row, row - 1) ? size - 1 : size++;
  }
  const members = groupByLabel(vertexOf, size);

  const { rowStart, columns } = pattern;
  const leaders = members.start.subarray(0, size).map((at) => members.items[at]);
  const vertexLedBy = new Int32Array(pattern.size).fill(-1);
  leaders.forEach((row, v) => (vertexLedBy[row] = v));
  const start = new Int32Array(size + 1);
  const items = new Int32Array(leaders.reduce((sum, row) => sum + rowStart[row + 1] - rowStart[row], 0));
  for (let v = 0, count = 0; v < size; v++) {
    const limit = v < firstKept ? size : firstKept;
    for (let p = rowStart[leaders[v]], end = rowStart[leaders[v] + 1]; p < end; p++) {
      const u = vertexLedBy[columns[p]];
      if (u >= 0 && u !== v && u < limit) items[count++] = u;
    }
    start[v + 1] = count;
  }
  const weights = leaders.map((_, v) => members.start[v + 1] - members.start[v]);
  return { size, start, items, weights, members, firstKept };
}

/** Gives equal rows among the first `count` one label, and returns the number of labels. */
function labelEqualRows(pattern: SparsePattern, count: number, labels: Int32Array): number {
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 1)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  let label = 0;
  for (let row = 0; row < count; row++) {
    let slot = hashRow(pattern, row) & mask;
    while (table[slot] >= 0 && !rowsEqual(pattern, row, table[slot])) slot = (slot + 1) & mask;
    if (table[slot] < 0) table[slot] = row;
    labels[row] = table[slot] === row ? label++ : labels[table[slot]];
  }
  return label;
}

function hashRow({ rowStart, columns }: SparsePattern, row: number): number {
  let hash = 0;
  for (let p = rowStart[row], end = rowStart[row + 1]; p < end; p++) hash = Math.imul(hash + columns[p], 0x9e3779b1);
  return hash ^ (hash >>> 15);
}

function rowsEqual({ rowStart, columns }: SparsePattern, a: number, b: number): boolean {
  if (rowStart[a + 1] - rowStart[a] !== rowStart[b + 1] - rowStart[b]) return false;
  for (let p = rowStart[a], q = rowStart[b], end = rowStart[a + 1]; p < end; p++, q++) {
    if (columns[p] !== columns[q]) return false;
  }
  return true;
}
