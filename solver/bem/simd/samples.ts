// Green's function G = exp(−jkR) / 4πR between one outer point x and many inner points y, with the tangents t_i at x
// and s_j at y, times the quadrature weights:
//
//   scalar   G            vector   −k² G t_i · s_j            curl   k t_i · (∇G × s_j)
import { cosineRest, dot, makePhasors, one, sineRest, storeComplex } from './lanes';
import { product } from './product';

export const MAX_POINTS = 256;
/** Bytes between the rows of a table with one column per point. A power of two would crowd the cache's sets. */
export const ROW = 8 * (MAX_POINTS + 4);
/** Bytes per monomial of a triangle's geometry: position, two tangents and a gap. */
export const GEOMETRY_STEP = 80;

/** The position and the tangents of the inner points, in nine rows. */
export const INNER = heap.alloc(9 * ROW);
const PHASORS = heap.alloc(2 * ROW);

/** The parts of `Part` in `../integrator.ts`. */
const WHOLE = 0;
const STATIC = 1;
const DYNAMIC = 2;
let part = WHOLE;

export function selectPart(number: i32): void {
  part = number;
}

/** Evaluates a triangle's geometry at points given by rows of their monomials, `step` bytes apart. */
export function place(out: usize, geometry: usize, terms: i32, monomials: usize, step: i32, count: i32): void {
  product(out, 16, ROW, (count + 1) >> 1, 9, terms, monomials, step, geometry, GEOMETRY_STEP, 8, false);
}

/**
 * `outer` holds the nine numbers of x, `outerStep` bytes apart. Entry (i, j) of point y goes to `vector` and `curl`
 * at (2y + j) · step + 16 i, and G to `scalar` at y · scalarStep. A `curl` of 0 is skipped.
 */
export function sample(
  k: f64,
  outer: usize,
  outerStep: i32,
  weight: f64,
  weights: usize,
  count: i32,
  vector: usize,
  curl: usize,
  step: i32,
  scalar: usize,
  scalarStep: i32,
): void {
  const x0 = v128.load64_splat(outer);
  const x1 = v128.load64_splat(outer + outerStep);
  const x2 = v128.load64_splat(outer + 2 * outerStep);
  const wavenumber = f64x2.splat(-k);
  const size = f64x2.splat(weight / (4 * Math.PI));
  for (let y = 0; y < count; y += 2) {
    const r0 = f64x2.sub(x0, v128.load(INNER + 8 * y));
    const r1 = f64x2.sub(x1, v128.load(INNER + 8 * y, ROW));
    const r2 = f64x2.sub(x2, v128.load(INNER + 8 * y, 2 * ROW));
    const distance = f64x2.sqrt(f64x2.add(f64x2.add(f64x2.mul(r0, r0), f64x2.mul(r1, r1)), f64x2.mul(r2, r2)));
    v128.store(PHASORS + 16 * y, f64x2.div(f64x2.mul(size, v128.load(weights + 8 * y)), distance));
    v128.store(PHASORS + 16 * y, f64x2.mul(wavenumber, distance), 16);
  }
  makePhasors(PHASORS, count);
  if (part != WHOLE) takePart(count, k, x0, x1, x2, size, weights);
  const scalarFactor = f64x2.splat(part == DYNAMIC ? 0 : 1);
  const vectorFactor = part == STATIC ? 0 : -k * k;
  for (let y = 0; y < count; y += 2) {
    storeComplex(
      scalar + y * scalarStep,
      scalarStep,
      scalarFactor,
      v128.load(PHASORS + 16 * y),
      v128.load(PHASORS + 16 * y, 16),
    );
  }
  for (let i = 0; i < 2; i++) {
    const tangent = outer + (3 + 3 * i) * outerStep;
    const t0 = load<f64>(tangent);
    const t1 = load<f64>(tangent + outerStep);
    const t2 = load<f64>(tangent + 2 * outerStep);
    project(vector + 16 * i, step, PHASORS, count, vectorFactor * t0, vectorFactor * t1, vectorFactor * t2);
    if (curl) sampleCurl(curl + 16 * i, step, count, k, x0, x1, x2, k * t0, k * t1, k * t2, i == 0 && part == WHOLE);
  }
}

/** Stores phasor_y · (p · s_j) at (2y + j) · step. */
export function project(out: usize, step: i32, phasors: usize, count: i32, p0: f64, p1: f64, p2: f64): void {
  const x = f64x2.splat(p0);
  const y = f64x2.splat(p1);
  const z = f64x2.splat(p2);
  for (let point = 0; point < count; point += 2, out += 4 * step) {
    const re = v128.load(phasors + 16 * point);
    const im = v128.load(phasors + 16 * point, 16);
    storeComplex(out, 2 * step, dot(x, y, z, INNER + 8 * point + 3 * ROW, ROW), re, im);
    storeComplex(out + step, 2 * step, dot(x, y, z, INNER + 8 * point + 6 * ROW, ROW), re, im);
  }
}

const SLOPES = heap.alloc(2 * ROW);

/**
 * Takes the constant −jk / 4π out of G, and finds the part's share of φ. With x = kR, q = cos x − 1 and w = x − sin x,
 *
 *   4πR G + jx = cos x + jw            −4πR³ φ = 1 + [q + x (x − w) + j (xq + w)]
 */
function takePart(count: i32, k: f64, x0: v128, x1: v128, x2: v128, size: v128, weights: usize): void {
  for (let y = 0; y < count; y += 2) {
    const r0 = f64x2.sub(x0, v128.load(INNER + 8 * y));
    const r1 = f64x2.sub(x1, v128.load(INNER + 8 * y, ROW));
    const r2 = f64x2.sub(x2, v128.load(INNER + 8 * y, 2 * ROW));
    const square = f64x2.add(f64x2.add(f64x2.mul(r0, r0), f64x2.mul(r1, r1)), f64x2.mul(r2, r2));
    const distance = f64x2.sqrt(square);
    const x = f64x2.mul(f64x2.splat(k), distance);
    const amplitude = f64x2.div(f64x2.mul(size, v128.load(weights + 8 * y)), distance);
    const q = cosineRest(x, f64x2.div(v128.load(PHASORS + 16 * y), amplitude));
    const w = sineRest(x, f64x2.neg(f64x2.div(v128.load(PHASORS + 16 * y, 16), amplitude)));
    v128.store(PHASORS + 16 * y, f64x2.mul(amplitude, w), 16);
    const slope = f64x2.neg(f64x2.div(amplitude, square));
    const re = part == STATIC ? one() : f64x2.add(q, f64x2.mul(x, f64x2.sub(x, w)));
    const im = part == STATIC ? f64x2.splat(0) : f64x2.add(f64x2.mul(x, q), w);
    v128.store(SLOPES + 16 * y, f64x2.mul(slope, re));
    v128.store(SLOPES + 16 * y, f64x2.mul(slope, im), 16);
  }
}

/** ∇G = φ r with φ = −(1 + jkR) G / R² and r = x − y, so t · (∇G × s) = φ s · (t × r). The first tangent finds φ. */
function sampleCurl(
  out: usize,
  step: i32,
  count: i32,
  k: f64,
  x0: v128,
  x1: v128,
  x2: v128,
  t0: f64,
  t1: f64,
  t2: f64,
  first: bool,
): void {
  for (let y = 0; y < count; y += 2, out += 4 * step) {
    const r0 = f64x2.sub(x0, v128.load(INNER + 8 * y));
    const r1 = f64x2.sub(x1, v128.load(INNER + 8 * y, ROW));
    const r2 = f64x2.sub(x2, v128.load(INNER + 8 * y, 2 * ROW));
    if (first) {
      const square = f64x2.add(f64x2.add(f64x2.mul(r0, r0), f64x2.mul(r1, r1)), f64x2.mul(r2, r2));
      const phase = f64x2.mul(f64x2.splat(k), f64x2.sqrt(square));
      const inverse = f64x2.neg(f64x2.div(one(), square));
      const re = v128.load(PHASORS + 16 * y);
      const im = v128.load(PHASORS + 16 * y, 16);
      v128.store(SLOPES + 16 * y, f64x2.mul(inverse, f64x2.sub(re, f64x2.mul(phase, im))));
      v128.store(SLOPES + 16 * y, f64x2.mul(inverse, f64x2.add(im, f64x2.mul(phase, re))), 16);
    }
    const c0 = f64x2.sub(f64x2.mul(f64x2.splat(t1), r2), f64x2.mul(f64x2.splat(t2), r1));
    const c1 = f64x2.sub(f64x2.mul(f64x2.splat(t2), r0), f64x2.mul(f64x2.splat(t0), r2));
    const c2 = f64x2.sub(f64x2.mul(f64x2.splat(t0), r1), f64x2.mul(f64x2.splat(t1), r0));
    const re = v128.load(SLOPES + 16 * y);
    const im = v128.load(SLOPES + 16 * y, 16);
    storeComplex(out, 2 * step, dot(c0, c1, c2, INNER + 8 * y + 3 * ROW, ROW), re, im);
    storeComplex(out + step, 2 * step, dot(c0, c1, c2, INNER + 8 * y + 6 * ROW, ROW), re, im);
  }
}
