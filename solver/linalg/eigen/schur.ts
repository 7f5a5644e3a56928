// The eigenvalues and eigenvectors of a small complex matrix, from its Schur form A = Q T Qᴴ. Plane rotations bring it
// to Hessenberg form, and then chase the bulges of the implicit QR algorithm with Wilkinson's shift.
import { SolveError } from '../../errors.ts';
import { add, divide, magnitude, multiply, ONE, scale, squareRoot, subtract, ZERO } from '../../math/complex.ts';
import type { Complex } from '../../math/complex.ts';
import { entryOf, type DenseMatrix } from '../dense/matrix.ts';

const MOST_STEPS = 200;
/** Eigenvalues this close are one, with independent eigenvectors. */
const EQUAL = 1e-11;

export interface Eigenvalue {
  value: Complex;
  /** Its eigenvector, not normalised. */
  vector: () => Complex[];
}

/** Overwrites the matrix with T. */
export function eigenvalues(t: DenseMatrix): Eigenvalue[] {
  const n = t.rows;
  const q = { rows: n, columns: n, values: new Float64Array(2 * n * n) };
  for (let i = 0; i < n; i++) q.values[2 * i * (n + 1)] = 1;
  const annihilate = (row: number, column: number): void => {
    rotate(t, q, row - 1, entryOf(t, row - 1, column), entryOf(t, row, column));
    t.values.fill(0, 2 * (row + n * column), 2 * (row + n * column + 1));
  };
  for (let column = 0; column < n - 2; column++) {
    for (let row = n - 2; row > column; row--) annihilate(row + 1, column);
  }
  const isSplit = (i: number): boolean =>
    magnitude(entryOf(t, i, i - 1)) <=
    Number.EPSILON * (magnitude(entryOf(t, i, i)) + magnitude(entryOf(t, i - 1, i - 1)));
  for (let last = n - 1, steps = 0; last > 0;) {
    let first = last;
    while (first > 0 && !isSplit(first)) first--;
    if (first > 0) t.values.fill(0, 2 * (first + n * (first - 1)), 2 * n * first);
    if (first === last) {
      [last, steps] = [last - 1, 0];
      continue;
    }
    if (++steps > MOST_STEPS) throw new SolveError('The QR algorithm did not converge.');
    // An odd shift now and then breaks a cycle.
    const shift = steps % 10 === 0 ? add(entryOf(t, last, last), entryOf(t, last, last - 1)) : nearestRoot(t, last);
    rotate(t, q, first, subtract(entryOf(t, first, first), shift), entryOf(t, first + 1, first));
    for (let row = first + 2; row <= last; row++) annihilate(row, row - 2);
  }
  return Array.from({ length: n }, (_, i) => ({ value: entryOf(t, i, i), vector: () => eigenvector(t, q, i) }));
}

/** The eigenvalue of the 2 × 2 block that ends at `last` which is nearer to its last entry. */
function nearestRoot(t: DenseMatrix, last: number): Complex {
  const corner = entryOf(t, last, last);
  const half = scale(subtract(entryOf(t, last - 1, last - 1), corner), 0.5);
  const root = squareRoot(add(multiply(half, half), multiply(entryOf(t, last, last - 1), entryOf(t, last - 1, last))));
  const [up, down] = [add(half, root), subtract(half, root)];
  return add(corner, magnitude(up) < magnitude(down) ? up : down);
}

/** T ← G T Gᴴ and Q ← Q Gᴴ, for the rotation G of the rows i and i + 1 that takes (a, b) to (r, 0). */
function rotate(t: DenseMatrix, q: DenseMatrix, i: number, a: Complex, b: Complex): void {
  if (b.re === 0 && b.im === 0) return;
  const n = t.rows;
  const r = Math.hypot(a.re, a.im, b.re, b.im);
  const [cr, ci, sr, si] = [a.re / r, a.im / r, b.re / r, b.im / r];
  mix(t.values, 2 * i, 2, 2 * n, n, cr, -ci, sr, -si);
  for (const { values } of [t, q]) mix(values, 2 * n * i, 2 * n, 2, n, cr, ci, sr, si);
}

/** (x, y) ← (c x + s y, c* y − s* x) for `count` pairs, of which y lies `apart` after x. */
// prettier-ignore
export function mix(v: Float64Array, from: number, apart: number, step: number, count: number, cr: number, ci: number, sr: number, si: number): void {
  for (let x = from, y = from + apart; count > 0; count--, x += step, y += step) {
    const xr = v[x], xi = v[x + 1], yr = v[y], yi = v[y + 1];
    v[x] = cr * xr - ci * xi + sr * yr - si * yi;
    v[x + 1] = cr * xi + ci * xr + sr * yi + si * yr;
    v[y] = cr * yr + ci * yi - sr * xr - si * xi;
    v[y + 1] = cr * yi - ci * yr - sr * xi + si * xr;
  }
}

function eigenvector(t: DenseMatrix, q: DenseMatrix, index: number): Complex[] {
  const value = entryOf(t, index, index);
  const y = Array.from({ length: index + 1 }, (_, i) => (i === index ? ONE : ZERO));
  const rowTimes = (matrix: DenseMatrix, row: number): Complex =>
    y.reduce((sum, x, column) => add(sum, multiply(entryOf(matrix, row, column), x)), ZERO);
  for (let row = index - 1; row >= 0; row--) {
    const gap = subtract(value, entryOf(t, row, row));
    if (magnitude(gap) > EQUAL * magnitude(value)) y[row] = divide(rowTimes(t, row), gap);
  }
  return Array.from({ length: q.rows }, (_, row) => rowTimes(q, row));
}
