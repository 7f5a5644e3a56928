// How many quadrature points an integral needs. Each integrand is a polynomial times a smooth kernel, and a rule gets
// the degree of the first plus that of a polynomial which approximates the second.

/**
 * The kernel's approximation error is held near exp(−depth). The depth grows with the order, as the discretisation
 * error falls. The figures keep the quadrature's share of the error in the cross section below a tenth.
 */
export function depthFor(order: number): number {
  return 3 + 1.3 * order;
}

/** The phase across a triangle's radius below which `staticDepth` sets in, and the most that rounding lets it add. */
const STATIC = { phase: 0.05, depth: 10 };

/**
 * What small triangles need in addition if they carry magnetic currents. Between loops of electric and of magnetic
 * current the static part of the coupling cancels, and what quadrature leaves of it weighs as 1 / phase.
 */
export function staticDepth(phase: number): number {
  return Math.max(0, Math.min(Math.log(STATIC.phase / phase), STATIC.depth));
}

/** No order resolves more phase than this across a radius. It bounds the work on a mesh that is far too coarse. */
const LARGEST_PHASE = 12;

/** The degree that approximates exp(j · phase · t) on −1 ≤ t ≤ 1: its Chebyshev terms fall as (phase / 2)ⁿ / n!. */
export function waveDegree(phase: number, depth: number): number {
  const half = Math.min(phase, LARGEST_PHASE) / 2;
  let degree = 0;
  for (let term = half * Math.exp(depth); term > 1; term *= half / (degree + 1)) degree++;
  return degree;
}

/**
 * The degree that approximates a function on a segment, if its nearest singularity lies on the ellipse with the
 * segment's ends as foci and `axis` times its length as the major axis (Bernstein).
 */
export function ellipseDegree(axis: number, depth: number): number {
  return Math.max(0, depth / Math.acosh(axis) - 1);
}

/** `ellipseDegree` for a triangle, with the singularity `gap` radii away from it. */
export function gapDegree(gap: number, depth: number): number {
  return ellipseDegree(Math.max(Math.hypot(1, 1.4 * gap), 1 + gap), depth);
}

/** The Gauss points that are exact to a degree. */
export function gaussCount(degree: number): number {
  return Math.ceil((degree + 1) / 2);
}
