// A basis of the null space of an incidence matrix, such as a mesh's divergence or curl, that is as local as can be.
//
// Most of its vectors lie within a given group of columns, such as the edges at a vertex. Each takes the place of one
// column, its pivot, and the pivots make a spanning tree. What remains, such as a loop round a hole, is found by setting
// the tree to zero and solving row after row, with a free parameter wherever that sticks.
import { listAt, type Lists } from './lists.ts';
import { forEachWeight, transposeMap, type RealMap } from './real-map.ts';

type Sparse = Map<number, number>;

/** It is 1 at its pivot, which no later vector uses. */
export interface NullVector {
  pivot: number;
  entries: Sparse;
}

/** A vector's pivot is among its columns of the lowest rank. */
type Rank = (column: number) => number;

/** The entries are small whole numbers. */
const NEGLIGIBLE = 1e-9;

/** Columns that are in no group are left out. */
export function findNullSpace(matrix: RealMap, groups: Lists, rankOf: Rank): NullVector[] {
  const columns = transposeMap(matrix);
  const candidates = Array.from({ length: groups.start.length - 1 }, (_, group) =>
    nullWithin(columns, listAt(groups, group), rankOf),
  ).flat();
  const local = growTree(candidates, matrix.columns, rankOf);
  const isOpen = new Uint8Array(matrix.columns);
  for (const column of groups.items) isOpen[column] = 1;
  for (const { pivot } of local) isOpen[pivot] = 0;
  const global = reduce(nullOffTree(matrix, columns, isOpen), rankOf);
  return [...local, ...Array.from(global, ([pivot, entries]) => ({ pivot, entries }))];
}

function addMultiple(sum: Sparse, factor: number, vector: Sparse): void {
  for (const [index, value] of vector) {
    const entry = (sum.get(index) ?? 0) + factor * value;
    if (Math.abs(entry) > NEGLIGIBLE) sum.set(index, entry);
    else sum.delete(index);
  }
}

function normalise(vector: Sparse, pivot: number): Sparse {
  const divisor = vector.get(pivot) ?? 1;
  for (const [index, value] of vector) vector.set(index, value / divisor);
  return vector;
}

function lowestOf(vector: Sparse, rankOf: Rank): number {
  return [...vector.keys()].reduce((best, index) => (rankOf(index) < rankOf(best) ? index : best));
}

/** The reduced echelon form, by pivot. It uses up the vectors. */
function reduce(vectors: Iterable<Sparse>, rankOf: Rank): Map<number, Sparse> {
  const reduced = new Map<number, Sparse>();
  for (const vector of vectors) {
    for (const [index, value] of [...vector]) {
      const other = reduced.get(index);
      if (other) addMultiple(vector, -value, other);
    }
    if (vector.size === 0) continue;
    const pivot = lowestOf(vector, rankOf);
    normalise(vector, pivot);
    for (const other of reduced.values()) if (other.has(pivot)) addMultiple(other, -(other.get(pivot) ?? 0), vector);
    reduced.set(pivot, vector);
  }
  return reduced;
}

/** By elimination. A solution has entries of a lower rank only if it must. */
function solutionsOf(rows: Iterable<Sparse>, unknowns: Iterable<number>, rankOf: Rank): Sparse[] {
  const reduced = reduce(rows, (index) => -rankOf(index));
  return [...unknowns]
    .filter((free) => !reduced.has(free))
    .map((free) => {
      const solution: Sparse = new Map([[free, 1]]);
      for (const [pivot, row] of reduced) if (row.has(free)) solution.set(pivot, -(row.get(free) ?? 0));
      return solution;
    });
}

function nullWithin(columns: RealMap, group: Int32Array, rankOf: Rank): Sparse[] {
  const rows = new Map<number, Sparse>();
  for (const column of group)
    forEachWeight(columns, column, (row, weight) =>
      rows.set(row, (rows.get(row) ?? new Map<number, number>()).set(column, weight)),
    );
  return solutionsOf(rows.values(), group, rankOf);
}

/** A candidate is taken once it has a column to itself among those that still wait. If none has, one is a root, and goes. */
function growTree(candidates: Sparse[], size: number, rankOf: Rank): NullVector[] {
  const users = Array.from({ length: size }, (): number[] | undefined => undefined);
  candidates.forEach((vector, candidate) => vector.forEach((_, column) => (users[column] ??= []).push(candidate)));
  const ranks = candidates.map((vector) => rankOf(lowestOf(vector, rankOf)));
  const isWaiting = new Uint8Array(candidates.length).fill(1);
  const queue = [...candidates.keys()];
  const settle = (candidate: number): void => {
    isWaiting[candidate] = 0;
    for (const column of candidates[candidate].keys()) {
      users[column] = users[column]?.filter((other) => other !== candidate);
      if (users[column]?.length === 1) queue.push(users[column][0]);
    }
  };
  const taken: NullVector[] = [];
  let next = 0;
  for (const root of [...candidates.keys()].sort((a, b) => ranks[a] - ranks[b])) {
    for (; next < queue.length; next++) {
      const candidate = queue[next];
      if (!isWaiting[candidate]) continue;
      const isOwn = (column: number): boolean => users[column]?.length === 1 && rankOf(column) === ranks[candidate];
      const pivot = [...candidates[candidate].keys()].find(isOwn);
      if (pivot === undefined) continue;
      taken.push({ pivot, entries: normalise(candidates[candidate], pivot) });
      settle(candidate);
    }
    if (isWaiting[root]) settle(root);
  }
  return taken;
}

/** The null vectors on the open columns. Each parameter is named after the column that it was given to. */
function nullOffTree(matrix: RealMap, columns: RealMap, isOpen: Uint8Array): Sparse[] {
  const openCounts = new Int32Array(columns.columns).map((_, row) =>
    listAt(matrix, row).reduce((count, column) => count + isOpen[column], 0),
  );
  const queue = [...openCounts.keys()].filter((row) => openCounts[row] === 1);
  /** Of each column that is not zero, in terms of the parameters. */
  const values = new Map<number, Sparse>();
  const sumOf = (row: number, factor: number): Sparse => {
    const sum: Sparse = new Map();
    forEachWeight(matrix, row, (column, weight) => {
      const value = values.get(column);
      if (value) addMultiple(sum, factor * weight, value);
    });
    return sum;
  };
  const settle = (column: number, value: Sparse): void => {
    isOpen[column] = 0;
    if (value.size > 0) values.set(column, value);
    for (const row of listAt(columns, column)) if (--openCounts[row] === 1) queue.push(row);
  };
  const parameters = new Map<number, Sparse>();
  for (let free = 0, next = 0; free < isOpen.length; free++) {
    for (; next < queue.length; next++) {
      const row = queue[next];
      forEachWeight(matrix, row, (column, weight) => isOpen[column] && settle(column, sumOf(row, -1 / weight)));
    }
    if (!isOpen[free]) continue;
    parameters.set(free, new Map());
    settle(free, new Map([[free, 1]]));
  }

  for (const [column, value] of values)
    value.forEach((entry, parameter) => parameters.get(parameter)?.set(column, entry));
  const touched = new Set([...values.keys()].flatMap((column) => [...listAt(columns, column)]));
  const conditions = Array.from(touched, (row) => sumOf(row, 1));
  return solutionsOf(conditions, parameters.keys(), () => 0).map((solution) => {
    const vector: Sparse = new Map();
    for (const [parameter, factor] of solution) addMultiple(vector, factor, parameters.get(parameter) as Sparse);
    return vector;
  });
}
