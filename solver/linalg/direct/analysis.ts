// The symbolic half of the multifrontal method: from a pattern to an order of elimination and a tree of fronts.
import { sharedInt32 } from '../../parallel/shared.ts';
import { compress } from '../ordering/compression.ts';
import { nestedDissection } from '../ordering/dissection.ts';
import { subgraph, type Graph } from '../ordering/graph.ts';
import { groupByLabel, lowerBound, type Lists } from '../sparse/lists.ts';
import type { SparsePattern } from '../sparse/matrix.ts';
import { halfCount, STRIP, stripCount } from './blocks.ts';
import { cutBranches, type Branches } from './branches.ts';
import { eliminationTree } from './elimination-tree.ts';
import { frontFlops, frontShape, type FrontTree, type Numbering } from './front-tree.ts';
import { layOut } from './layout.ts';
import { scheduleFronts } from './schedule.ts';
import { relaxedSupernodes, type Supernodes } from './supernodes.ts';

export interface Analysis extends FrontTree {
  branches: Branches;
}

export interface FactorCost {
  /** The most memory that factoring takes, beside the matrix and the target of the Schur complement. */
  bytes: number;
  /** Real operations, those for the Schur complement included. */
  flops: number;
  /** Complex entries in the factors. */
  entries: number;
}

/** Plans the elimination of all unknowns but the last `keptCount`. It serves every matrix with this pattern. */
export function analyse(pattern: SparsePattern, keptCount: number): Analysis {
  const { size } = pattern;
  if (!(keptCount >= 0 && keptCount <= size)) throw new RangeError(`Cannot keep ${keptCount} of ${size} unknowns.`);
  const compressed = compress(pattern, keptCount);
  const dissection = withKept(compressed, nestedDissection(compressed, compressed.firstKept));
  const dissected = subgraph(compressed, dissection);
  const supernodes = relaxedSupernodes(eliminationTree(dissected, compressed.firstKept), dissected.weights);

  const eliminated = supernodes.vertices.items.map((v) => dissection[v]);
  const order = withKept(compressed, eliminated);
  const unknownAt = unknownsOf(compressed.members, order);
  const positionOf = sharedInt32(size);
  unknownAt.forEach((unknown, position) => (positionOf[unknown] = position));
  const tree = { size, keptCount, unknownAt, positionOf, ...frontTree(subgraph(compressed, order), supernodes) };
  return { ...tree, branches: cutBranches(tree) };
}

export function factorWork(analysis: Analysis, symmetric: boolean): Omit<FactorCost, 'bytes'> {
  const halves = halfCount(symmetric);
  let [flops, entries] = [0, 0];
  for (let front = 0; front < analysis.parents.length; front++) {
    const shape = frontShape(analysis, front);
    const { inTree, onKept } = frontFlops(shape);
    flops += halves * (inTree + onKept);
    entries += shape.pivots * (halves * (shape.border + (shape.pivots - 1) / 2) + 1);
  }
  return { flops, entries };
}

export function factorCost(analysis: Analysis, symmetric: boolean, threads: number): FactorCost {
  const { size, keptCount, borders } = analysis;
  const { length } = layOut(analysis, scheduleFronts(analysis, threads), symmetric, threads);
  const keptStrips = Math.min(threads, stripCount(keptCount)) * 2 * keptCount * STRIP;
  const indices = 2 * borders.items.length + (6 + threads) * size;
  return { bytes: 16 * (length + keptStrips) + 4 * indices, ...factorWork(analysis, symmetric) };
}

/** The kept vertices stay where they are, after the others. */
function withKept({ size }: Graph, eliminated: Int32Array): Int32Array {
  return new Int32Array(size).map((_, v) => (v < eliminated.length ? eliminated[v] : v));
}

function unknownsOf({ start, items }: Lists, order: Int32Array): Int32Array {
  const unknowns = sharedInt32(items.length);
  let count = 0;
  for (const v of order) for (let p = start[v]; p < start[v + 1]; p++) unknowns[count++] = items[p];
  return unknowns;
}

/** The graph is numbered in its final order, so each supernode is a range of vertices and of positions. */
function frontTree(graph: Graph, supernodes: Supernodes): Omit<FrontTree, keyof Numbering> {
  const { parents } = supernodes;
  const firstPosition = new Int32Array(graph.size + 1);
  graph.weights.forEach((weight, v) => (firstPosition[v + 1] = firstPosition[v] + weight));
  const pivotStart = sharedInt32(supernodes.vertices.start.map((v) => firstPosition[v]));
  const children = groupByLabel(parents, parents.length);
  const vertexBorders = borderVertices(graph, supernodes.vertices.start, children);

  const start = sharedInt32(parents.length + 1);
  vertexBorders.forEach((border, f) => (start[f + 1] = border.reduce((sum, v) => sum + graph.weights[v], start[f])));
  const items = sharedInt32(start[parents.length]);
  const innerCounts = sharedInt32(parents.length);
  let count = 0;
  vertexBorders.forEach((border, f) => {
    for (const v of border) {
      for (let position = firstPosition[v]; position < firstPosition[v + 1]; position++) items[count++] = position;
      if (firstPosition[v] < pivotStart[parents.length]) innerCounts[f] += graph.weights[v];
    }
  });
  return {
    pivotStart,
    borders: { start, items },
    rowsInParent: rowsInParents(pivotStart, { start, items }, parents),
    innerCounts,
    parents: sharedInt32(parents),
    children: { start: sharedInt32(children.start), items: sharedInt32(children.items) },
  };
}

/** A front's border is what comes after its pivots among their neighbours and in its children's borders. */
function borderVertices({ size, start, items }: Graph, vertexStart: Int32Array, children: Lists): Int32Array[] {
  const borders: Int32Array[] = [];
  const found = new Int32Array(size);
  const seenBy = new Int32Array(size).fill(-1);
  for (let f = 0; f + 1 < vertexStart.length; f++) {
    const end = vertexStart[f + 1];
    const sources = [items.subarray(start[vertexStart[f]], start[end])];
    for (let p = children.start[f]; p < children.start[f + 1]; p++) sources.push(borders[children.items[p]]);
    let count = 0;
    for (const source of sources) {
      for (let p = 0; p < source.length; p++) {
        if (source[p] >= end && seenBy[source[p]] !== f) seenBy[(found[count++] = source[p])] = f;
      }
    }
    borders.push(found.slice(0, count).sort());
  }
  return borders;
}

function rowsInParents(pivotStart: Int32Array, { start, items }: Lists, parents: Int32Array): Int32Array {
  const rows = sharedInt32(items.length);
  parents.forEach((parent, front) => {
    if (parent < 0) return;
    const [firstPivot, end] = [pivotStart[parent], pivotStart[parent + 1]];
    for (let p = start[front], q = start[parent]; p < start[front + 1]; p++) {
      if (items[p] >= end && items[q] !== items[p]) q = lowerBound(items, items[p], q, start[parent + 1]);
      rows[p] = items[p] < end ? items[p] - firstPivot : end - firstPivot + q++ - start[parent];
    }
  });
  return rows;
}
