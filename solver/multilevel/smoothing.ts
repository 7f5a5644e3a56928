export interface Smoothing {
  smoother: 'chebyshev' | 'jacobi';
  /** Steps before the coarse correction, and again after it. */
  sweeps: number;
  /** Of Jacobi's steps. */
  damping: number;
}
