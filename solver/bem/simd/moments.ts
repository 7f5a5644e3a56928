// Pairs whose inner points depend on the outer one. No basis can be tabulated there, so the kernels are integrated
// against the monomials of both triangles, and the bases enter once, at the end, by their coefficients.
import { one } from './lanes';
import { contract, CURL, SCALAR, VECTOR } from './pair';
import { product } from './product';
import { GEOMETRY_STEP, INNER, MAX_POINTS, place, ROW, sample } from './samples';

/** The monomials up to degree 10, rounded up for `product`. */
const MAX_TERMS = 69;
/** Two halves, one per inner tangent: two vector entries, two curl entries if wanted, and in the first half G. */
const MAX_CHANNELS = 10;
/** Outer points are gathered, so that one product adds them all. */
const BATCH = 16;

/** The rows u, v and weight of the inner points of one outer point. The caller fills them. */
export const GROUP = heap.alloc(3 * ROW);
const INNER_MONOMIALS = heap.alloc(MAX_TERMS * ROW);
const OUTER_MONOMIALS = heap.alloc(8 * MAX_TERMS * BATCH);
const OUTER_POINT = heap.alloc(GEOMETRY_STEP);
const SAMPLES = heap.alloc(16 * MAX_CHANNELS * (MAX_POINTS + 2));
/** [outer point][inner monomial][channel] */
const INNER_MOMENTS = heap.alloc(16 * MAX_CHANNELS * MAX_TERMS * BATCH);
/** [outer monomial][inner monomial][channel] */
const MOMENTS = heap.alloc(16 * MAX_CHANNELS * MAX_TERMS * MAX_TERMS);

let wavenumber: f64 = 0;
let geometryOrder = 0;
let outerGeometry: usize = 0;
let innerGeometry: usize = 0;
let outerOrder = 0;
let innerOrder = 0;
let channels = 0;
let gathered = 0;
let started = false;

function termCount(degree: i32): i32 {
  return ((degree + 1) * (degree + 2)) >> 1;
}

/** Bytes of the moments of one outer point or monomial. */
function momentStep(): i32 {
  return 16 * channels * termCount(innerOrder);
}

export function beginMoments(k: f64, order: i32, outer: usize, p: i32, inner: usize, q: i32, withCurl: bool): void {
  wavenumber = k;
  geometryOrder = order;
  outerGeometry = outer;
  outerOrder = p;
  innerGeometry = inner;
  innerOrder = q;
  channels = withCurl ? 10 : 6;
  gathered = 0;
  started = false;
}

function placeOuterPoint(u: f64, v: f64): void {
  const monomials = OUTER_MONOMIALS + 8 * MAX_TERMS * gathered;
  store<f64>(monomials, 1);
  for (let d = 1, at = monomials + 8; d <= max(outerOrder, geometryOrder); d++, at += 8) {
    for (let i = 0; i < d; i++, at += 8) store<f64>(at, u * load<f64>(at - 8 * d));
    store<f64>(at, v * load<f64>(at - 8 * d - 8));
  }
  for (let part = 0; part < GEOMETRY_STEP; part += 16) {
    let sum = v128.load(outerGeometry + part);
    for (let term = 1; term < termCount(geometryOrder); term++) {
      const coefficient = v128.load(outerGeometry + term * GEOMETRY_STEP + part);
      sum = f64x2.add(sum, f64x2.mul(coefficient, v128.load64_splat(monomials + 8 * term)));
    }
    v128.store(OUTER_POINT + part, sum);
  }
}

function placeInnerPoints(count: i32): void {
  const degree = max(innerOrder, geometryOrder);
  for (let y = 0; y < count; y += 2) {
    const u = v128.load(GROUP + 8 * y);
    const v = v128.load(GROUP + 8 * y, ROW);
    v128.store(INNER_MONOMIALS + 8 * y, one());
    for (let d = 1, at = INNER_MONOMIALS + 8 * y + ROW; d <= degree; d++, at += ROW) {
      for (let i = 0; i < d; i++, at += ROW) v128.store(at, f64x2.mul(u, v128.load(at - ROW * d)));
      v128.store(at, f64x2.mul(v, v128.load(at - ROW * d - ROW)));
    }
  }
  place(INNER, innerGeometry, termCount(geometryOrder), INNER_MONOMIALS, ROW, count);
}

function addGathered(): void {
  const step = momentStep();
  const terms = termCount(outerOrder);
  product(
    MOMENTS,
    16,
    step,
    step >> 4,
    terms,
    gathered,
    INNER_MOMENTS,
    step,
    OUTER_MONOMIALS,
    8 * MAX_TERMS,
    8,
    started,
  );
  gathered = 0;
  started = true;
}

/** Adds the outer point (u, v) with the first `count` points of `GROUP`. */
export function addGroup(u: f64, v: f64, weight: f64, count: i32): void {
  if (gathered == BATCH) addGathered();
  placeOuterPoint(u, v);
  placeInnerPoints(count);
  const half = 8 * channels;
  const curl = channels == MAX_CHANNELS ? SAMPLES + 32 : 0;
  sample(
    wavenumber,
    OUTER_POINT,
    8,
    weight,
    GROUP + 2 * ROW,
    count,
    SAMPLES,
    curl,
    half,
    SAMPLES + half - 16,
    2 * half,
  );
  const moments = INNER_MOMENTS + momentStep() * gathered++;
  product(
    moments,
    16,
    2 * half,
    channels,
    termCount(innerOrder),
    count,
    SAMPLES,
    2 * half,
    INNER_MONOMIALS,
    8,
    ROW,
    false,
  );
}

/** Sets the blocks from the moments, or adds to them. The tables hold the monomial coefficients of the bases. */
export function endMoments(outerTable: usize, na: i32, innerTable: usize, nb: i32, transpose: bool, add: bool): void {
  addGathered();
  const nx = termCount(outerOrder);
  const ny = termCount(innerOrder);
  const half = 8 * channels;
  for (let x = 0, from = MOMENTS; x < nx; x++) {
    for (let y = 0; y < ny; y++) {
      v128.store(SCALAR + 16 * (nx * y + x), v128.load(from + half - 16));
      for (let j = 0; j < 2; j++, from += half) {
        const to = 32 * (nx * (2 * y + j) + x);
        v128.store(VECTOR + to, v128.load(from));
        v128.store(VECTOR + to, v128.load(from, 16), 16);
        v128.store(CURL + to, v128.load(from, 32));
        v128.store(CURL + to, v128.load(from, 48), 16);
      }
    }
  }
  contract(nx, outerTable, na, ny, innerTable, nb, channels == MAX_CHANNELS, transpose, add);
}
