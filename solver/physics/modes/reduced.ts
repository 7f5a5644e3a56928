// The roots of a small matrix F(k) = Σ c(k) A, whose first rows belong to the lossless modes, in order. For one of those,
// all rows but its neighbours' are eliminated, which leaves H(k) − k². The root is where k² equals that eigenvalue of
// H(k) which has the mode's rank among them, so that each mode is found once, however near to another it lies.
import { blas, subBlock } from '../../linalg/blas/blas.ts';
import { blockOf, columnNorm } from '../../linalg/dense/columns.ts';
import { entryOf, setEntry, type DenseMatrix } from '../../linalg/dense/matrix.ts';
import { eigenvalues } from '../../linalg/eigen/schur.ts';
import { adjoint, part, place, times, zeros } from '../../linalg/krylov/coordinates.ts';
import { invertInPlace } from '../../linalg/small/invert.ts';
import {
  add,
  complex,
  conjugate,
  divide,
  magnitude,
  MINUS_ONE,
  multiply,
  ONE,
  scale,
  squareRoot,
  subtract,
} from '../../math/complex.ts';
import type { Complex } from '../../math/complex.ts';
import type { Term } from './media.ts';

const NEIGHBOURS = 8;
/** Lossless modes this close are neighbours whatever their number. */
const CLUSTER = 1e-3;
/** Roots this close are one, with several vectors. */
const EQUAL = 1e-8;
const TOLERANCE = { sought: 1e-12, accepted: 1e-7 };
const MOST_STEPS = 25;
const PANEL = 24;

export interface Root {
  /** k². */
  square: Complex;
  /** Of length 1. */
  vector: DenseMatrix;
}

/**
 * Laws are given for real frequencies. The parabola through three of those carries one to a complex k, exactly for
 * constants, conductivity and fixed impedances.
 */
export function continued(coefficient: Term<unknown>['coefficient'], { re, im }: Complex): Complex {
  const step = Math.min(Math.max(Math.abs(im), 1e-3 * re), 0.9 * re);
  const [below, middle, above] = [-step, 0, step].map((offset) => coefficient(re + offset));
  const slope = multiply(subtract(above, below), complex(0, im / (2 * step)));
  return add(add(middle, slope), scale(subtract(add(above, below), scale(middle, 2)), -0.5 * (im / step) ** 2));
}

/** One for each lossless mode, from a guess of its k². There is none where the search fails, as when it is overdamped. */
export function findRoots(terms: Term<DenseMatrix>[], lossless: number[], guesses: Complex[]): (Root | undefined)[] {
  const roots: (Root | undefined)[] = [];
  while (roots.length < lossless.length) {
    const mode = roots.length;
    const isApart = (i: number): boolean => !(lossless[i] - lossless[i - 1] < CLUSTER * lossless[i]);
    let [from, to] = [Math.max(0, mode - NEIGHBOURS), Math.min(lossless.length, mode + NEIGHBOURS + 1)];
    while (!isApart(from)) from--;
    while (!isApart(to)) to++;
    const found = followRoot(terms, [from, to], mode - from, guesses[mode]);
    roots.push(...(found.length > 0 ? found : [undefined]));
  }
  return roots;
}

/** By the secant method. The roots that equal it come with it. */
function followRoot(terms: Term<DenseMatrix>[], window: number[], rank: number, guess: Complex): Root[] {
  let [square, slope] = [guess, MINUS_ONE];
  let before: { square: Complex; miss: Complex } | undefined;
  for (let step = 0; ; step++) {
    const { matrix, expand } = condense(evaluate(terms, squareRoot(square)), window);
    if (!matrix.values.every(Number.isFinite)) return [];
    const pairs = eigenvalues(matrix).sort((a, b) => a.value.re - b.value.re);
    const miss = pairs[rank].value;
    if (before) slope = divide(subtract(miss, before.miss), subtract(square, before.square));
    if (!(magnitude(slope) > 0)) slope = MINUS_ONE;
    const size = magnitude(square);
    before = { square, miss };
    if (magnitude(miss) > TOLERANCE.sought * size && step < MOST_STEPS) {
      const change = divide(miss, slope);
      square = subtract(square, scale(change, Math.min(1, (0.5 * size) / magnitude(change))));
      continue;
    }
    if (magnitude(miss) > TOLERANCE.accepted * size) return [];
    const others = pairs.slice(rank).findIndex(({ value }) => magnitude(subtract(value, miss)) > EQUAL * size);
    const equals = pairs.slice(rank, others < 0 ? undefined : rank + others);
    const vectors = orthonormal(equals.map(({ vector }) => expand(vector())));
    return equals.map(({ value }, i) => ({ square: add(square, value), vector: vectors[i] }));
  }
}

function evaluate(terms: Term<DenseMatrix>[], k: Complex): DenseMatrix {
  const sum = zeros(terms[0].form.rows, terms[0].form.rows);
  for (const { form, coefficient } of terms) {
    const [{ re, im }, { values }] = [continued(coefficient, k), form];
    for (let at = 0; at < values.length; at += 2) {
      sum.values[at] += re * values[at] - im * values[at + 1];
      sum.values[at + 1] += re * values[at + 1] + im * values[at];
    }
  }
  return sum;
}

/** The Schur complement on the rows of a window, and the way back from a vector on those to one on all. */
function condense(
  f: DenseMatrix,
  [from, to]: number[],
): { matrix: DenseMatrix; expand: (own: Complex[]) => DenseMatrix } {
  const [n, kept] = [f.rows, to - from];
  const order = Array.from({ length: n }, (_, i) => (i < kept ? from + i : i < to ? i - kept : i));
  const a = zeros(n, n);
  for (let j = 0, at = 0; j < n; j++)
    for (let i = 0; i < 2 * n; i++) a.values[at++] = f.values[2 * (order[i >> 1] + n * order[j]) + (i & 1)];
  const solved: DenseMatrix[] = [];
  for (let end = n, first; end > kept; end = first) {
    first = Math.max(kept, end - PANEL);
    const pivot = part(a, end - first, end - first, first, first);
    invertInPlace(pivot.values, pivot.rows);
    const rows = times(pivot, part(a, end - first, first, first));
    blas().gemm(
      false,
      false,
      first,
      first,
      rows.rows,
      MINUS_ONE,
      subBlock(blockOf(a), 0, first),
      blockOf(rows),
      ONE,
      blockOf(a),
    );
    solved.unshift(rows);
  }
  const expand = (own: Complex[]): DenseMatrix => {
    const [y, whole] = [zeros(n, 1), zeros(n, 1)];
    own.forEach((entry, i) => setEntry(y, i, 0, entry));
    for (const rows of solved) {
      const next = times(rows, part(y, rows.columns, 1));
      place(y, { ...next, values: next.values.map((entry) => -entry) }, rows.columns);
    }
    order.forEach((row, i) => setEntry(whole, row, 0, entryOf(y, i, 0)));
    return whole;
  };
  return { matrix: part(a, kept, kept), expand };
}

/** Each is turned so that its largest entry is real. */
function orthonormal(vectors: DenseMatrix[]): DenseMatrix[] {
  return vectors.map((y, i) => {
    for (const earlier of vectors.slice(0, i))
      times(earlier, times(adjoint(earlier), y)).values.forEach((entry, at) => (y.values[at] -= entry));
    const entries = Array.from({ length: y.rows }, (_, row) => entryOf(y, row, 0));
    const largest = entries.reduce((best, entry) => (magnitude(entry) > magnitude(best) ? entry : best));
    const factor = scale(conjugate(largest), 1 / (magnitude(largest) * columnNorm(y, 0)));
    entries.forEach((entry, row) => setEntry(y, row, 0, multiply(entry, factor)));
    return y;
  });
}
