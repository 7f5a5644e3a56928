// Operations that touch each entry once, which plain loops do about as fast as a library.
// `parts` is 2 for complex entries and 1 for real ones.
import type { Complex } from '../../math/complex.ts';
import type { Block, Values } from './provider.ts';

/** Below this many numbers, a loop beats making a view to copy from. */
const SHORT_RUN = 40;

/** The two blocks may differ in precision. */
export function copyBlock(rows: number, columns: number, from: Block, to: Block, parts = 2): void {
  const [source, target, length] = [from.values, to.values, parts * rows];
  for (let j = 0; j < columns; j++) {
    const start = parts * (from.offset + j * from.stride);
    const at = parts * (to.offset + j * to.stride);
    if (length > SHORT_RUN) target.set(source.subarray(start, start + length), at);
    else for (let i = 0; i < length; i++) target[at + i] = source[start + i];
  }
}

/** A factor of zero clears the block, whatever it held. */
export function scaleBlock(rows: number, columns: number, factor: Complex, block: Block, parts = 2): void {
  const { re, im } = factor;
  if (re === 1 && im === 0) return;
  const { values } = block;
  for (let j = 0; j < columns; j++) {
    const start = parts * (block.offset + j * block.stride);
    const end = start + parts * rows;
    if (re === 0 && im === 0) values.fill(0, start, end);
    else if (im === 0) for (let i = start; i < end; i++) values[i] *= re;
    else {
      for (let i = start; i < end; i += 2) {
        const x = values[i];
        values[i] = re * x - im * values[i + 1];
        values[i + 1] = re * values[i + 1] + im * x;
      }
    }
  }
}

/** y ← y + (re + j im) x, for `count` complex entries that start at entries `from` and `to`. */
export function addMultiple(
  count: number,
  re: number,
  im: number,
  x: Values,
  from: number,
  y: Values,
  to: number,
): void {
  for (let i = 2 * from, j = 2 * to, end = i + 2 * count; i < end; i += 2, j += 2) {
    const p = x[i];
    const q = x[i + 1];
    y[j] += re * p - im * q;
    y[j + 1] += re * q + im * p;
  }
}

/** y ← y + α op(A) x, where op(A) is m × k and the entries of x are `step` apart. */
// prettier-ignore
export function addMatrixVector(
  transpose: boolean, m: number, k: number, alpha: Complex, a: Block, x: Block, step: number, y: Block,
): void {
  const [matrix, vector] = [a.values, x.values];
  if (!transpose) {
    for (let l = 0, at = 2 * x.offset; l < k; l++, at += 2 * step) {
      const re = alpha.re * vector[at] - alpha.im * vector[at + 1];
      const im = alpha.re * vector[at + 1] + alpha.im * vector[at];
      addMultiple(m, re, im, matrix, a.offset + l * a.stride, y.values, y.offset);
    }
    return;
  }
  for (let i = 0; i < m; i++) {
    let re = 0;
    let im = 0;
    for (let l = 2 * (a.offset + i * a.stride), end = l + 2 * k, at = 2 * x.offset; l < end; l += 2, at += 2 * step) {
      re += matrix[l] * vector[at] - matrix[l + 1] * vector[at + 1];
      im += matrix[l] * vector[at + 1] + matrix[l + 1] * vector[at];
    }
    y.values[2 * (y.offset + i)] += alpha.re * re - alpha.im * im;
    y.values[2 * (y.offset + i) + 1] += alpha.re * im + alpha.im * re;
  }
}
