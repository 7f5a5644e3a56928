// Arithmetic on two points at once. The functions without loops are small enough for the compiler to inline.

// Constants are loaded from memory: V8 would otherwise rebuild each in registers on every pass of a loop.
const CONSTANTS = heap.alloc(28 * 8);
const SINE = CONSTANTS + 4 * 8;
const COSINE = SINE + 8 * 8;
const SINE_REST = COSINE + 8 * 8;
store<f64>(CONSTANTS, 1 / Math.PI);
store<f64>(CONSTANTS, Math.PI, 8);
// Adding 1.5 · 2^52 rounds to a whole number, and leaves its parity in the lowest bit.
store<f64>(CONSTANTS, 6755399441055744.0, 16);
store<f64>(CONSTANTS, 1, 24);
let taylor: f64 = 1;
for (let n = 0; n < 8; n++) {
  store<f64>(SINE + 8 * n, taylor);
  taylor /= -(2 * n + 2);
  store<f64>(COSINE + 8 * n, taylor);
  taylor /= 2 * n + 3;
  store<f64>(SINE_REST + 8 * n, -taylor);
}

export function one(): v128 {
  return v128.load64_splat(CONSTANTS, 24);
}

function series(coefficients: usize, x: v128): v128 {
  const x2 = f64x2.mul(x, x);
  const c0 = f64x2.add(v128.load64_splat(coefficients), f64x2.mul(x, v128.load64_splat(coefficients, 8)));
  const c1 = f64x2.add(v128.load64_splat(coefficients, 16), f64x2.mul(x, v128.load64_splat(coefficients, 24)));
  const c2 = f64x2.add(v128.load64_splat(coefficients, 32), f64x2.mul(x, v128.load64_splat(coefficients, 40)));
  const c3 = f64x2.add(v128.load64_splat(coefficients, 48), f64x2.mul(x, v128.load64_splat(coefficients, 56)));
  return f64x2.add(c0, f64x2.mul(x2, f64x2.add(c1, f64x2.mul(x2, f64x2.add(c2, f64x2.mul(x2, c3))))));
}

/** Turns each pair of vectors (size, angle) into (size · cos angle, size · sin angle), to eleven digits. */
export function makePhasors(at: usize, count: i32): void {
  for (const end = at + 16 * count; at < end; at += 32) {
    const angle = v128.load(at, 16);
    const rounder = v128.load64_splat(CONSTANTS, 16);
    const halfTurns = f64x2.add(f64x2.mul(angle, v128.load64_splat(CONSTANTS)), rounder);
    const rest = f64x2.sub(angle, f64x2.mul(f64x2.sub(halfTurns, rounder), v128.load64_splat(CONSTANTS, 8)));
    const signed = v128.xor(v128.load(at), i64x2.shl(halfTurns, 63));
    const square = f64x2.mul(rest, rest);
    v128.store(at, f64x2.mul(signed, f64x2.add(one(), f64x2.mul(square, series(COSINE, square)))));
    v128.store(at, f64x2.mul(f64x2.mul(signed, rest), series(SINE, square)), 16);
  }
}

/** cos x − 1 for x ≥ 0, from its series where the given cosine would cancel. */
export function cosineRest(x: v128, cosine: v128): v128 {
  const square = f64x2.mul(x, x);
  return v128.bitselect(f64x2.mul(square, series(COSINE, square)), f64x2.sub(cosine, one()), f64x2.lt(x, one()));
}

/** x − sin x, likewise. */
export function sineRest(x: v128, sine: v128): v128 {
  const square = f64x2.mul(x, x);
  const small = f64x2.mul(f64x2.mul(x, square), series(SINE_REST, square));
  return v128.bitselect(small, f64x2.sub(x, sine), f64x2.lt(x, one()));
}

/** The dot product of (x, y, z) with the vector whose components lie `step` bytes apart from `at`. */
export function dot(x: v128, y: v128, z: v128, at: usize, step: i32): v128 {
  const xy = f64x2.add(f64x2.mul(x, v128.load(at)), f64x2.mul(y, v128.load(at + step)));
  return f64x2.add(xy, f64x2.mul(z, v128.load(at + 2 * step)));
}

/** Stores factor · (re + j im) as one complex number per point, `step` bytes apart. */
export function storeComplex(out: usize, step: i32, factor: v128, re: v128, im: v128): void {
  const a = f64x2.mul(factor, re);
  const b = f64x2.mul(factor, im);
  v128.store(out, v128.shuffle<f64>(a, b, 0, 2));
  v128.store(out + step, v128.shuffle<f64>(a, b, 1, 3));
}
