// A real symmetric positive definite system of up to some hundred unknowns.

/** Overwrites the matrix with its Cholesky factor. The solution for one that is not definite is not finite. */
export function solveDefinite(a: Float64Array, side: Float64Array): Float64Array {
  const [n, x] = [side.length, side.slice()];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = a[n * i + j];
      for (let k = 0; k < j; k++) sum -= a[n * i + k] * a[n * j + k];
      a[n * i + j] = j < i ? sum / a[n * j + j] : Math.sqrt(sum);
    }
    for (let k = 0; k < i; k++) x[i] -= a[n * i + k] * x[k];
    x[i] /= a[n * i + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    x[i] /= a[n * i + i];
    for (let k = 0; k < i; k++) x[k] -= a[n * i + k] * x[i];
  }
  return x;
}
