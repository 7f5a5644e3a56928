// What one thread does with a strip of rows of some long vectors. Each pair of precisions has a loop of its own, since
// one that has met both kinds of array is several times slower.
import type { Block } from '../blas/blas.ts';

/** So that a strip stays in the cache from one operation to the next, unless products would be too thin. */
const STRIP_ENTRIES = 2 ** 15;
const LEAST_STRIP_ROWS = 512;
/** Products of smaller floats are subnormal, which is slow. Vectors in single precision have lengths near 1. */
const SMALLEST_SINGLE = 1e-18;

/** Cuts a range of rows into strips, for work on this many columns. */
export function* strips(first: number, count: number, columns: number): Generator<[first: number, count: number]> {
  const most = Math.max(LEAST_STRIP_ROWS, Math.floor(STRIP_ENTRIES / columns));
  const size = Math.ceil(count / Math.ceil(count / most));
  for (let at = 0; at < count; at += size) yield [first + at, Math.min(size, count - at)];
}

const buffers: ArrayBuffer[] = [];

/** One of this thread's own blocks, as it was left. Fresh ones for each task would cost more than a short task does. */
export function localBlock(slot: number, rows: number, columns: number, single = false): Block {
  const length = 2 * rows * columns;
  if (!buffers[slot] || buffers[slot].byteLength < 8 * length) buffers[slot] = new ArrayBuffer(12 * length);
  return { values: new (single ? Float32Array : Float64Array)(buffers[slot], 0, length), offset: 0, stride: rows };
}

export function isSingle({ values }: Block): boolean {
  return values instanceof Float32Array;
}

/** Y ← α X + β Y. One of the two may be in single precision, but Y only with β = 0. With β = 0, Y is not read. */
export function addBlock(rows: number, columns: number, alpha: number, x: Block, beta: number, y: Block): void {
  for (let j = 0; j < columns; j++) {
    const [from, to] = [run(x, rows, j), run(y, rows, j)];
    if (to instanceof Float32Array) round(alpha, alpha, from as Float64Array, to);
    else if (alpha === 0 && beta === 0) to.fill(0);
    else if (from instanceof Float32Array) addSingles(alpha, from, beta, to);
    else addDoubles(alpha, from, beta, to);
  }
}

/** X is in double precision. Y may be X. */
export function conjugateBlock(rows: number, columns: number, x: Block, y: Block): void {
  for (let j = 0; j < columns; j++) {
    const [from, to] = [run(x, rows, j) as Float64Array, run(y, rows, j)];
    if (to instanceof Float32Array) round(1, -1, from, to);
    else conjugate(from, to);
  }
}

function run({ values, offset, stride }: Block, rows: number, column: number): Block['values'] {
  return values.subarray(2 * (offset + column * stride), 2 * (offset + column * stride + rows));
}

function addDoubles(alpha: number, x: Float64Array, beta: number, y: Float64Array): void {
  const { length } = y;
  if (beta === 0) for (let i = 0; i < length; i++) y[i] = alpha * x[i];
  else for (let i = 0; i < length; i++) y[i] = alpha * x[i] + beta * y[i];
}

function addSingles(alpha: number, x: Float32Array, beta: number, y: Float64Array): void {
  const { length } = y;
  if (beta === 0) for (let i = 0; i < length; i++) y[i] = alpha * x[i];
  else for (let i = 0; i < length; i++) y[i] = alpha * x[i] + beta * y[i];
}

/** With a factor for the real parts, and one for the imaginary parts. */
function round(re: number, im: number, x: Float64Array, y: Float32Array): void {
  for (let i = 0, { length } = y; i < length; i += 2) {
    const p = re * x[i];
    const q = im * x[i + 1];
    y[i] = Math.abs(p) < SMALLEST_SINGLE ? 0 : p;
    y[i + 1] = Math.abs(q) < SMALLEST_SINGLE ? 0 : q;
  }
}

function conjugate(x: Float64Array, y: Float64Array): void {
  for (let i = 0, { length } = y; i < length; i += 2) {
    y[i] = x[i];
    y[i + 1] = -x[i + 1];
  }
}
