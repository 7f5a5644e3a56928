// Complex vectors as arrays of (real, imaginary) pairs.
import { complex, type Complex } from './complex.ts';

export function interleave(numbers: readonly Complex[]): Float64Array {
  return Float64Array.from(numbers.flatMap(({ re, im }) => [re, im]));
}

export function numbersOf(vector: Float64Array): Complex[] {
  return Array.from({ length: vector.length / 2 }, (_, i) => complex(vector[2 * i], vector[2 * i + 1]));
}

export function lengthOf(vector: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < vector.length; at++) sum += vector[at] * vector[at];
  return Math.sqrt(sum);
}

export function addMultiple(sum: Float64Array, { re, im }: Complex, vector: Float64Array): void {
  for (let at = 0; at < sum.length; at += 2) {
    sum[at] += re * vector[at] - im * vector[at + 1];
    sum[at + 1] += re * vector[at + 1] + im * vector[at];
  }
}

/** xᴴ y, or xᵀ y if x is not to be conjugated. */
export function innerProduct(x: Float64Array, y: Float64Array, conjugates = true): Complex {
  let [reals, imaginaries, forth, back] = [0, 0, 0, 0];
  for (let at = 0; at < x.length; at += 2) {
    reals += x[at] * y[at];
    imaginaries += x[at + 1] * y[at + 1];
    forth += x[at] * y[at + 1];
    back += x[at + 1] * y[at];
  }
  return conjugates ? { re: reals + imaginaries, im: forth - back } : { re: reals - imaginaries, im: forth + back };
}
