// Square sparse complex matrices in shared memory.

/** Compressed rows with ascending columns. The pattern is symmetric and holds both triangles and the diagonal. */
export interface SparsePattern {
  size: number;
  rowStart: Int32Array;
  columns: Int32Array;
}

export interface SparseMatrix extends SparsePattern {
  /** A (real, imaginary) pair per entry. */
  values: Float64Array;
  /** Whether the matrix equals its transpose (not its conjugate transpose). */
  symmetric: boolean;
}
