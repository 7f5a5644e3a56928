// The blocks of T and K for a pair of triangles. The kernels are first sampled against scalar functions on each
// triangle, either point values or monomials, and then contracted with the bases: block = outerᵀ · kernel · inner.
//
// A basis table has a column per function. For n scalar functions, row 2m + i holds component i against function m,
// and row 2n + m the divergence.
import { product } from './product';
import { INNER, MAX_POINTS, place, ROW, sample } from './samples';

/** The functions of order 8, rounded up for `product`. */
export const BLOCK_STRIDE = 84;
const BLOCK_BYTES = 16 * BLOCK_STRIDE * BLOCK_STRIDE;
/** T and then K, each as [outer function][inner function]. */
export const BLOCKS = heap.alloc(2 * BLOCK_BYTES);

const SIDE = 2 * MAX_POINTS + 4;
/** The sampled kernels, as [inner row][outer row]. */
export const VECTOR = heap.alloc(16 * SIDE * SIDE);
export const CURL = heap.alloc(16 * SIDE * SIDE);
export const SCALAR = heap.alloc(4 * SIDE * SIDE);
export const HALFWAY = heap.alloc(16 * (3 * MAX_POINTS + 2) * BLOCK_STRIDE);
const OUTER = heap.alloc(9 * ROW);

/** Bytes per row of a basis table. */
export function tableStep(functions: i32): i32 {
  return 24 * ((functions + 2) / 3);
}

/** Contracts kernels of nx outer and ny inner scalar functions with tables of na and nb basis functions. */
export function contract(
  nx: i32,
  outer: usize,
  na: i32,
  ny: i32,
  inner: usize,
  nb: i32,
  withCurl: bool,
  transpose: bool,
  accumulate: bool,
): void {
  const half = 16 * (nb + 3);
  const outerStep = tableStep(na);
  const innerStep = tableStep(nb);
  const a = transpose ? 16 : 16 * BLOCK_STRIDE;
  const b = transpose ? 16 * BLOCK_STRIDE : 16;
  const divergences = inner + 2 * ny * innerStep;
  product(HALFWAY, half, 16, 2 * nx, nb, 2 * ny, VECTOR, 32 * nx, inner, innerStep, 8, false);
  product(HALFWAY + 2 * nx * half, half, 16, nx, nb, ny, SCALAR, 16 * nx, divergences, innerStep, 8, false);
  product(BLOCKS, b, a, nb, na, 3 * nx, HALFWAY, half, outer, outerStep, 8, accumulate);
  if (!withCurl) return;
  product(HALFWAY, half, 16, 2 * nx, nb, 2 * ny, CURL, 32 * nx, inner, innerStep, 8, false);
  product(BLOCKS + BLOCK_BYTES, b, a, nb, na, 2 * nx, HALFWAY, half, outer, outerStep, 8, accumulate);
}

/** Bytes per row of a rule, which has a row of weights, then a row per monomial of the geometry, then a basis table. */
export function ruleStep(points: i32): i32 {
  return 32 * ((points + 3) >> 2);
}

/**
 * Sets the blocks by the product of two rules, of nx and ny points. The geometry has `terms` monomials.
 * If `na` is 0, it only samples the kernels, and leaves their contraction to the caller.
 */
export function integrateProduct(
  k: f64,
  terms: i32,
  outerGeometry: usize,
  outerRule: usize,
  nx: i32,
  na: i32,
  innerGeometry: usize,
  innerRule: usize,
  ny: i32,
  nb: i32,
  withCurl: bool,
): void {
  const outerStep = ruleStep(nx);
  const innerStep = ruleStep(ny);
  place(OUTER, outerGeometry, terms, outerRule + outerStep, outerStep, nx);
  place(INNER, innerGeometry, terms, innerRule + innerStep, innerStep, ny);
  for (let x = 0; x < nx; x++) {
    const weight = load<f64>(outerRule + 8 * x);
    const curl = withCurl ? CURL + 32 * x : 0;
    sample(k, OUTER + 8 * x, ROW, weight, innerRule, ny, VECTOR + 32 * x, curl, 32 * nx, SCALAR + 16 * x, 16 * nx);
  }
  if (na == 0) return;
  const outerTable = outerRule + (terms + 1) * outerStep;
  contract(nx, outerTable, na, ny, innerRule + (terms + 1) * innerStep, nb, withCurl, false, false);
}
