// A real symmetric positive definite system of up to some hundred unknowns.

/** Overwrites the matrix with its Cholesky factor. The solution for one that is not definite is not finite. */
export function solveDefinite(a: Float64Array, side: Float64Array): Float64Array {
  factorDefinite(a, side.length);
  return substituteBack(a, substituteForward(a, side.slice()));
}

/** Overwrites the lower triangle of A with the L of A = L Lᵀ. */
export function factorDefinite(a: Float64Array, n: number): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = a[n * i + j];
      for (let k = 0; k < j; k++) sum -= a[n * i + k] * a[n * j + k];
      a[n * i + j] = j < i ? sum / a[n * j + j] : Math.sqrt(sum);
    }
  }
}

/** Overwrites x with L⁻¹ x. */
export function substituteForward(factor: Float64Array, x: Float64Array): Float64Array {
  for (let n = x.length, i = 0; i < n; i++) {
    for (let k = 0; k < i; k++) x[i] -= factor[n * i + k] * x[k];
    x[i] /= factor[n * i + i];
  }
  return x;
}

/** Overwrites x with L⁻ᵀ x. */
export function substituteBack(factor: Float64Array, x: Float64Array): Float64Array {
  for (let n = x.length, i = n - 1; i >= 0; i--) {
    x[i] /= factor[n * i + i];
    for (let k = 0; k < i; k++) x[k] -= factor[n * i + k] * x[i];
  }
  return x;
}
