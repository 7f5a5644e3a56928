// AssemblyScript: the translation of plane waves of one direction, which is a sparse matrix times a few columns.

export function heapStart(): usize {
  return (__heap_base + 63) & ~63;
}

/** re + j im, where each is a vector of complex numbers. */
function combine<T>(re: v128, im: v128): v128 {
  const negative = v128.neg<T>(im);
  const turned = sizeof<T>() == 8 ? v128.shuffle<f64>(negative, im, 1, 2) : v128.shuffle<f32>(negative, im, 1, 4, 3, 6);
  return v128.add<T>(re, turned);
}

// prettier-ignore
function sumTwoVectors<T>(out: usize, source: usize, link: usize, end: usize, factors: usize): void {
  let re0 = v128.splat<T>(0), im0 = re0, re1 = re0, im1 = re0;
  for (; link < end; link += 8) {
    const from = source + load<u32>(link), factor = factors + load<u32>(link, 4);
    const p = v128.load_splat<T>(factor), q = v128.load_splat<T>(factor, sizeof<T>());
    let x = v128.load(from);
    re0 = v128.add<T>(re0, v128.mul<T>(p, x)); im0 = v128.add<T>(im0, v128.mul<T>(q, x));
    x = v128.load(from, 16);
    re1 = v128.add<T>(re1, v128.mul<T>(p, x)); im1 = v128.add<T>(im1, v128.mul<T>(q, x));
  }
  v128.store(out, combine<T>(re0, im0));
  v128.store(out, combine<T>(re1, im1), 16);
}

// prettier-ignore
function sumFourVectors<T>(out: usize, source: usize, link: usize, end: usize, factors: usize): void {
  let re0 = v128.splat<T>(0), im0 = re0, re1 = re0, im1 = re0, re2 = re0, im2 = re0, re3 = re0, im3 = re0;
  for (; link < end; link += 8) {
    const from = source + load<u32>(link), factor = factors + load<u32>(link, 4);
    const p = v128.load_splat<T>(factor), q = v128.load_splat<T>(factor, sizeof<T>());
    let x = v128.load(from);
    re0 = v128.add<T>(re0, v128.mul<T>(p, x)); im0 = v128.add<T>(im0, v128.mul<T>(q, x));
    x = v128.load(from, 16);
    re1 = v128.add<T>(re1, v128.mul<T>(p, x)); im1 = v128.add<T>(im1, v128.mul<T>(q, x));
    x = v128.load(from, 32);
    re2 = v128.add<T>(re2, v128.mul<T>(p, x)); im2 = v128.add<T>(im2, v128.mul<T>(q, x));
    x = v128.load(from, 48);
    re3 = v128.add<T>(re3, v128.mul<T>(p, x)); im3 = v128.add<T>(im3, v128.mul<T>(q, x));
  }
  v128.store(out, combine<T>(re0, im0));
  v128.store(out, combine<T>(re1, im1), 16);
  v128.store(out, combine<T>(re2, im2), 32);
  v128.store(out, combine<T>(re3, im3), 48);
}

// prettier-ignore
function translateAs<T>(out: usize, source: usize, row: i32, count: i32, start: usize, links: usize, factors: usize): void {
  for (let target = 0; target < count; target++, out += row) {
    const first = links + 8 * load<u32>(start + 4 * target), end = links + 8 * load<u32>(start + 4 * target, 4);
    let at = 0;
    for (; at + 64 <= row; at += 64) sumFourVectors<T>(out + at, source + at, first, end, factors);
    // The last two vectors may overlap those before them.
    for (; at < row; at += 32) sumTwoVectors<T>(out + min(at, row - 32), source + min(at, row - 32), first, end, factors);
  }
}

/**
 * Sets `count` rows of `out`, each of `row` bytes, a multiple of 16 and at least 32. A link is the byte offsets of a row of `source` and
 * of its factor, and `start` has the first link of each row. `bytes` is the size of a real number.
 */
// prettier-ignore
export function translate(
  bytes: i32, out: usize, source: usize, row: i32, count: i32, start: usize, links: usize, factors: usize,
): void {
  if (bytes == 4) translateAs<f32>(out, source, row, count, start, links, factors);
  else translateAs<f64>(out, source, row, count, start, links, factors);
}
