// AssemblyScript: C ← C + α A B on blocks that the caller has copied into this module's memory.
//
// As in Goto and van de Geijn's scheme, both factors are packed into slivers, and a tile of C stays in registers while
// one sliver of each streams past. A complex tile is one vector of rows by four columns. Real and imaginary parts sit
// in separate vectors, so the inner loop needs no shuffles. A real tile is two vectors of rows by four columns.

const COLUMNS = 4;

export function heapStart(): usize {
  return (__heap_base + 63) & ~63;
}

/**
 * Packs `count` lines of `depth` entries into slivers of `width` lines, padded with zeros. For each depth, a sliver
 * holds its real parts and then, if `parts` is 2, its imaginary parts. The steps through the source are in entries.
 */
function pack<T>(to: usize, from: usize, count: i32, depth: i32, line: i32, step: i32, width: i32, parts: i32): void {
  const size = <i32>sizeof<T>();
  const pitch = width * parts * size;
  for (let first = 0; first < count; first += width) {
    if (first + width > count) memory.fill(to, 0, depth * pitch);
    for (let i = 0, lines = min(width, count - first); i < lines; i++) {
      let source = from + (first + i) * line * parts * size;
      for (let target = to + i * size, end = target + depth * pitch; target < end; target += pitch) {
        store<T>(target, load<T>(source));
        if (parts == 2) store<T>(target + width * size, load<T>(source + size));
        source += step * parts * size;
      }
    }
    to += depth * pitch;
  }
}

/** `bytes` is the size of a real number, and `parts` is 2 for complex entries. */
export function packRows(bytes: i32, parts: i32, to: usize, from: usize, m: i32, k: i32, line: i32, step: i32): void {
  if (bytes == 4) pack<f32>(to, from, m, k, line, step, 4, 2);
  else pack<f64>(to, from, m, k, line, step, 4 / parts, parts);
}

export function packColumns(
  bytes: i32,
  parts: i32,
  to: usize,
  from: usize,
  n: i32,
  k: i32,
  line: i32,
  step: i32,
): void {
  if (bytes == 4) pack<f32>(to, from, n, k, line, step, COLUMNS, 2);
  else pack<f64>(to, from, n, k, line, step, COLUMNS, parts);
}

/** Adds α (re + j im) to one vector's worth of interleaved rows. */
function addComplex<T>(c: usize, re: v128, im: v128, alphaRe: T, alphaIm: T): void {
  const p = v128.splat<T>(alphaRe);
  const q = v128.splat<T>(alphaIm);
  const x = v128.sub<T>(v128.mul<T>(p, re), v128.mul<T>(q, im));
  const y = v128.add<T>(v128.mul<T>(p, im), v128.mul<T>(q, re));
  const low = sizeof<T>() == 8 ? v128.shuffle<f64>(x, y, 0, 2) : v128.shuffle<f32>(x, y, 0, 4, 1, 5);
  const high = sizeof<T>() == 8 ? v128.shuffle<f64>(x, y, 1, 3) : v128.shuffle<f32>(x, y, 2, 6, 3, 7);
  v128.store(c, v128.add<T>(v128.load(c), low));
  v128.store(c, v128.add<T>(v128.load(c, 16), high), 16);
}

function complexTile<T>(k: i32, a: usize, b: usize, c: usize, pitch: usize, alphaRe: T, alphaIm: T): void {
  const zero = v128.splat<T>(0);
  // prettier-ignore
  let re0 = zero, im0 = zero, re1 = zero, im1 = zero, re2 = zero, im2 = zero, re3 = zero, im3 = zero;
  for (const end = a + 32 * k; a < end; a += 32, b += 8 * sizeof<T>()) {
    const x = v128.load(a);
    const y = v128.load(a, 16);
    let p = v128.load_splat<T>(b);
    let q = v128.load_splat<T>(b, 4 * sizeof<T>());
    re0 = v128.add<T>(re0, v128.sub<T>(v128.mul<T>(x, p), v128.mul<T>(y, q)));
    im0 = v128.add<T>(im0, v128.add<T>(v128.mul<T>(x, q), v128.mul<T>(y, p)));
    p = v128.load_splat<T>(b, sizeof<T>());
    q = v128.load_splat<T>(b, 5 * sizeof<T>());
    re1 = v128.add<T>(re1, v128.sub<T>(v128.mul<T>(x, p), v128.mul<T>(y, q)));
    im1 = v128.add<T>(im1, v128.add<T>(v128.mul<T>(x, q), v128.mul<T>(y, p)));
    p = v128.load_splat<T>(b, 2 * sizeof<T>());
    q = v128.load_splat<T>(b, 6 * sizeof<T>());
    re2 = v128.add<T>(re2, v128.sub<T>(v128.mul<T>(x, p), v128.mul<T>(y, q)));
    im2 = v128.add<T>(im2, v128.add<T>(v128.mul<T>(x, q), v128.mul<T>(y, p)));
    p = v128.load_splat<T>(b, 3 * sizeof<T>());
    q = v128.load_splat<T>(b, 7 * sizeof<T>());
    re3 = v128.add<T>(re3, v128.sub<T>(v128.mul<T>(x, p), v128.mul<T>(y, q)));
    im3 = v128.add<T>(im3, v128.add<T>(v128.mul<T>(x, q), v128.mul<T>(y, p)));
  }
  addComplex<T>(c, re0, im0, alphaRe, alphaIm);
  addComplex<T>(c + pitch, re1, im1, alphaRe, alphaIm);
  addComplex<T>(c + 2 * pitch, re2, im2, alphaRe, alphaIm);
  addComplex<T>(c + 3 * pitch, re3, im3, alphaRe, alphaIm);
}

function addReal(c: usize, top: v128, bottom: v128, alpha: f64): void {
  v128.store(c, f64x2.add(v128.load(c), f64x2.mul(f64x2.splat(alpha), top)));
  v128.store(c, f64x2.add(v128.load(c, 16), f64x2.mul(f64x2.splat(alpha), bottom)), 16);
}

function realTile(k: i32, a: usize, b: usize, c: usize, pitch: usize, alpha: f64): void {
  const zero = f64x2.splat(0);
  // prettier-ignore
  let top0 = zero, low0 = zero, top1 = zero, low1 = zero, top2 = zero, low2 = zero, top3 = zero, low3 = zero;
  for (const end = a + 32 * k; a < end; a += 32, b += 32) {
    const x = v128.load(a);
    const y = v128.load(a, 16);
    let p = v128.load64_splat(b);
    top0 = f64x2.add(top0, f64x2.mul(x, p));
    low0 = f64x2.add(low0, f64x2.mul(y, p));
    p = v128.load64_splat(b, 8);
    top1 = f64x2.add(top1, f64x2.mul(x, p));
    low1 = f64x2.add(low1, f64x2.mul(y, p));
    p = v128.load64_splat(b, 16);
    top2 = f64x2.add(top2, f64x2.mul(x, p));
    low2 = f64x2.add(low2, f64x2.mul(y, p));
    p = v128.load64_splat(b, 24);
    top3 = f64x2.add(top3, f64x2.mul(x, p));
    low3 = f64x2.add(low3, f64x2.mul(y, p));
  }
  addReal(c, top0, low0, alpha);
  addReal(c + pitch, top1, low1, alpha);
  addReal(c + 2 * pitch, top2, low2, alpha);
  addReal(c + 3 * pitch, top3, low3, alpha);
}

/** Whole tiles are written, so C has `stride` rows, a multiple of four, and room for a multiple of four columns. */
// prettier-ignore
export function multiply(
  bytes: i32, parts: i32, stride: i32, n: i32, k: i32, alphaRe: f64, alphaIm: f64, a: usize, b: usize, c: usize,
): void {
  const pitch = stride * parts * bytes;
  for (let j = 0; j < n; j += COLUMNS) {
    const sliver = b + j * k * parts * bytes;
    // In every kind of tile, a column takes 32 bytes.
    for (let row = 0; row < pitch; row += 32) {
      const tile = c + j * pitch + row;
      if (parts == 1) realTile(k, a + row * k, sliver, tile, pitch, alphaRe);
      else if (bytes == 8) complexTile<f64>(k, a + row * k, sliver, tile, pitch, alphaRe, alphaIm);
      else complexTile<f32>(k, a + row * k, sliver, tile, pitch, <f32>alphaRe, <f32>alphaIm);
    }
  }
}
