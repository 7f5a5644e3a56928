// The one matrix product behind every contraction: a matrix of two-lane entries times a real table.
// The lanes are the parts of a complex number, or two points. All strides are in bytes.

/**
 * out[r][c] = Σ_k input[k][r] · table[k][c], added to `out` if `accumulate`. The rows of `input` lie side by side.
 * Rows are rounded up to a multiple of 2 and columns to one of 3, so every buffer must leave room.
 */
export function product(
  out: usize,
  outRow: i32,
  outColumn: i32,
  rows: i32,
  columns: i32,
  depth: i32,
  input: usize,
  inputStep: i32,
  table: usize,
  tableStep: i32,
  tableColumn: i32,
  accumulate: bool,
): void {
  for (let c = 0; c < columns; c += 3) {
    for (let r = 0; r < rows; r += 2) {
      const upper = out + r * outRow + c * outColumn;
      const lower = upper + outRow;
      let a0 = f64x2.splat(0);
      let a1 = a0;
      let a2 = a0;
      let b0 = a0;
      let b1 = a0;
      let b2 = a0;
      if (accumulate) {
        a0 = v128.load(upper);
        a1 = v128.load(upper + outColumn);
        a2 = v128.load(upper + 2 * outColumn);
        b0 = v128.load(lower);
        b1 = v128.load(lower + outColumn);
        b2 = v128.load(lower + 2 * outColumn);
      }
      let from = input + 16 * r;
      let factors = table + c * tableColumn;
      let left = depth;
      do {
        const a = v128.load(from);
        const b = v128.load(from, 16);
        const t0 = v128.load64_splat(factors);
        a0 = f64x2.add(a0, f64x2.mul(a, t0));
        b0 = f64x2.add(b0, f64x2.mul(b, t0));
        const t1 = v128.load64_splat(factors + tableColumn);
        a1 = f64x2.add(a1, f64x2.mul(a, t1));
        b1 = f64x2.add(b1, f64x2.mul(b, t1));
        const t2 = v128.load64_splat(factors + 2 * tableColumn);
        a2 = f64x2.add(a2, f64x2.mul(a, t2));
        b2 = f64x2.add(b2, f64x2.mul(b, t2));
        from += inputStep;
        factors += tableStep;
      } while (--left > 0);
      v128.store(upper, a0);
      v128.store(upper + outColumn, a1);
      v128.store(upper + 2 * outColumn, a2);
      v128.store(lower, b0);
      v128.store(lower + outColumn, b1);
      v128.store(lower + 2 * outColumn, b2);
    }
  }
}
