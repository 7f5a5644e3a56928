// The inverse of a small complex matrix, without allocation.

let swapped = new Int32Array(0);

function swap(a: Float64Array, first: number, second: number, step: number, count: number): void {
  for (let i = 2 * first, j = 2 * second; count-- > 0; i += 2 * step, j += 2 * step) {
    for (let part = 0; part < 2; part++) {
      const value = a[i + part];
      a[i + part] = a[j + part];
      a[j + part] = value;
    }
  }
}

/** Gauss-Jordan elimination with row interchanges, on n × n (real, imaginary) pairs. A singular matrix ends not finite. */
export function invertInPlace(a: Float64Array, n: number): void {
  if (swapped.length < n) swapped = new Int32Array(n);
  for (let k = 0; k < n; k++) {
    let square = -1;
    for (let i = k; i < n; i++) {
      const own = a[2 * (n * i + k)] ** 2 + a[2 * (n * i + k) + 1] ** 2;
      if (own <= square) continue;
      square = own;
      swapped[k] = i;
    }
    if (swapped[k] !== k) swap(a, n * k, n * swapped[k], 1, n);
    const row = 2 * n * k;
    const re = a[row + 2 * k] / square;
    const im = -a[row + 2 * k + 1] / square;
    a[row + 2 * k] = 1;
    a[row + 2 * k + 1] = 0;
    for (let at = row; at < row + 2 * n; at += 2) {
      const real = a[at];
      a[at] = re * real - im * a[at + 1];
      a[at + 1] = re * a[at + 1] + im * real;
    }
    for (let other = 0; other < 2 * n * n; other += 2 * n) {
      if (other === row) continue;
      const x = a[other + 2 * k];
      const y = a[other + 2 * k + 1];
      a[other + 2 * k] = a[other + 2 * k + 1] = 0;
      for (let j = 0; j < 2 * n; j += 2) {
        a[other + j] -= x * a[row + j] - y * a[row + j + 1];
        a[other + j + 1] -= x * a[row + j + 1] + y * a[row + j];
      }
    }
  }
  for (let k = n - 1; k >= 0; k--) if (swapped[k] !== k) swap(a, k, swapped[k], n, n);
}
