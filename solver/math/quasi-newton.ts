// L-BFGS within bounds (Nocedal, Math. Comp. 35, 1980). Unknowns that a bound holds are left out of the step, and the
// rest is projected onto the box, as in Bertsekas' two-metric projection (SIAM J. Control Optim. 20, 1982).

export interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

/** A step, and the change of the gradient along it. */
export interface Secant {
  step: Float64Array;
  change: Float64Array;
}

export function dotProduct(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** x + factor · y */
export function shifted(x: Float64Array, factor: number, y: Float64Array): Float64Array {
  return x.map((value, i) => value + factor * y[i]);
}

export function projected(x: Float64Array, { lower, upper }: Box): Float64Array {
  return x.map((value, i) => Math.min(Math.max(value, lower[i]), upper[i]));
}

/**
 * A direction of descent from x. `secants` come oldest first. `precondition` is the inverse Hessian to start from, up to a
 * factor that the latest secant gives. Without a usable secant the direction has no scale.
 */
export function quasiNewtonStep(
  x: Float64Array,
  gradient: Float64Array,
  { lower, upper }: Box,
  secants: Secant[],
  precondition: (vector: Float64Array) => Float64Array,
): { direction: Float64Array; isScaled: boolean } {
  const isHeld = (i: number): boolean => (gradient[i] > 0 ? x[i] <= lower[i] : x[i] >= upper[i]);
  const free = (vector: Float64Array): Float64Array => vector.map((value, i) => (isHeld(i) ? 0 : value));
  const usable = secants
    .map((secant) => ({ step: free(secant.step), change: free(secant.change) }))
    .map((secant) => ({ ...secant, curvature: dotProduct(secant.step, secant.change) }))
    .filter(({ curvature }) => curvature > 0);
  let vector = free(gradient);
  const shares: number[] = [];
  for (const [i, { step, change, curvature }] of [...usable.entries()].reverse()) {
    shares[i] = dotProduct(step, vector) / curvature;
    vector = shifted(vector, -shares[i], change);
  }
  const latest = usable.at(-1);
  const scale = latest ? latest.curvature / dotProduct(latest.change, precondition(latest.change)) : 1;
  vector = free(precondition(vector)).map((value) => scale * value);
  usable.forEach(({ step, change, curvature }, i) => {
    vector = shifted(vector, shares[i] - dotProduct(change, vector) / curvature, step);
  });
  return { direction: vector.map((value) => -value), isScaled: latest !== undefined };
}
