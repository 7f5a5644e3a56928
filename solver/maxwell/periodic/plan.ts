// The unknowns of a cell with its Floquet terminals, and the ordering of their matrix.
import { analyse, type Analysis } from '../../linalg/direct/analysis.ts';
import { appendLists, listAt } from '../../linalg/sparse/lists.ts';
import type { SparsePattern } from '../../linalg/sparse/matrix.ts';
import { elementPattern } from '../../linalg/sparse/pattern.ts';
import type { Vector } from '../../math/vector.ts';
import { traceOn } from '../carriers.ts';
import type { Discretisation } from '../discretisation.ts';
import { foldUnknowns, type Folding } from './bloch.ts';
import type { Cell } from './cell.ts';
import type { End } from './ends.ts';

/** An end with its orders G, the nearest first. Each has two terminals, from `first` on among the unknowns y. */
export interface Port {
  end: End;
  points: Vector[];
  first: number;
}

/** What serves every frequency and angle. */
export interface CellPlan {
  cell: Cell;
  discretisation: Discretisation;
  folding: Folding;
  ports: Port[];
  /** Of A, and of Cᴴ A C with its border. */
  patterns: [SparsePattern, SparsePattern];
  analysis: Analysis;
}

/** `orders` holds the G of each end. */
export function planCell(cell: Cell, discretisation: Discretisation, orders: Vector[][]): CellPlan {
  const { space, gates, carriers, numbering, interiorCount } = discretisation;
  const folding = foldUnknowns(cell, discretisation);
  const bordering = (sides: number[], first: number, count: number, of = (x: number[]): number[] => x): number[][] =>
    sides.map((side) => [
      ...of(traceOn(carriers, numbering, side).unknowns),
      ...Array.from({ length: count }, (_, i) => first + i),
    ]);
  const gaps = gates.flatMap(({ sides = [], first, count }) => bordering(sides, interiorCount + first, count));
  const own = appendLists({ start: space.start, items: space.unknowns }, gaps);

  let size = folding.size;
  const ports = cell.ends.map((end, i) => ({
    end,
    points: orders[i],
    first: (size += 2 * orders[i].length) - 2 * orders[i].length,
  }));
  const fold = (unknowns: Iterable<number>): number[] => [
    ...new Set(Array.from(unknowns, (x) => folding.target[x] ?? -1)),
  ];
  const folded = appendLists({ start: new Int32Array(1), items: new Int32Array(0) }, [
    ...Array.from(own.start.subarray(1), (_, element) => fold(listAt(own, element))),
    ...ports.flatMap(({ end, points, first }) => bordering(end.sides, first, 2 * points.length, fold)),
  ]);
  const pattern = elementPattern(size, folded.start, folded.items);
  const analysis = analyse(pattern, size - folding.size + folding.keptCount);
  const patterns: CellPlan['patterns'] = [elementPattern(space.size, own.start, own.items), pattern];
  return { cell, discretisation, folding, ports, patterns, analysis };
}
