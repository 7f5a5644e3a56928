// What a provider of matrix kernels does. Matrices are column-major; complex entries are (real, imaginary) pairs.
import type { Complex } from '../../math/complex.ts';

export type Values = Float64Array | Float32Array;

/** Entry (i, j) is number `offset + i + j * stride`, counted in entries: complex ones, except in `realGemm`. */
export interface Block {
  values: Values;
  offset: number;
  stride: number;
}

/** The part of a block that starts at its entry (row, column). */
export function subBlock(block: Block, row: number, column: number): Block {
  return { values: block.values, offset: block.offset + row + column * block.stride, stride: block.stride };
}

/** Throws unless a block fits its array and has the precision of `like`. A real entry has 1 part, a complex one 2. */
export function checkBlock(block: Block, rows: number, columns: number, like: Values, parts: number): void {
  const { values, offset, stride } = block;
  if (rows === 0 || columns === 0) return;
  if (values.BYTES_PER_ELEMENT !== like.BYTES_PER_ELEMENT) throw new TypeError('The blocks differ in precision.');
  const end = parts * (offset + rows + (columns - 1) * stride);
  if (!(offset >= 0 && end <= values.length && (stride >= rows || columns === 1))) {
    throw new RangeError(`A ${rows} × ${columns} block at ${offset} with stride ${stride} does not fit its array.`);
  }
}

/** How a triangular matrix T is stored and applied. With `unit`, its diagonal is taken as ones and is not read. */
export interface Triangle {
  side: 'left' | 'right';
  upper: boolean;
  transpose: boolean;
  unit: boolean;
}

/** C ← α op(A) op(B) + β C, where C is m × n and k is the inner size. With β = 0, C is not read. */
type Product<Scalar> = (
  transposeA: boolean,
  transposeB: boolean,
  m: number,
  n: number,
  k: number,
  alpha: Scalar,
  a: Block,
  b: Block,
  beta: Scalar,
  c: Block,
) => void;

/** The blocks of one call share a precision, that of their arrays. Transposing never conjugates. Sizes may be 0. */
export interface Blas {
  name: string;
  /** Whether real products of a few microseconds are worth a call, from every thread at once. */
  suitsSmallProducts?: boolean;
  gemm: Product<Complex>;
  /** For real matrices. */
  realGemm: Product<number>;
  /** C ← α A Aᵀ + β C in the lower triangle alone, where A is n × k. */
  syrk(n: number, k: number, alpha: Complex, a: Block, beta: Complex, c: Block): void;
  /** B ← op(T)⁻¹ B on the left, or B op(T)⁻¹ on the right, where B is m × n. */
  trsm(triangle: Triangle, m: number, n: number, t: Block, b: Block): void;
}
