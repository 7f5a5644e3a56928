// A linear map of blocks of complex vectors. A solver or a preconditioner is one too.
import type { Pool } from '../parallel/pool.ts';
import type { DenseMatrix } from './dense/matrix.ts';

export interface Operator {
  readonly size: number;
  /** Sets y, and leaves x as it is. Both lie in shared memory, apart, and have equally many columns. One call at a time. */
  apply: (x: DenseMatrix, y: DenseMatrix, pool: Pool) => Promise<void>;
}
