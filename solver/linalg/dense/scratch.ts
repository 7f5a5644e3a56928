// Shared memory that is kept and reused, because it is freed only when every worker has let go of it.
import { sharedBuffer } from '../../parallel/shared.ts';
import type { Values } from '../blas/blas.ts';
import type { DenseMatrix } from './matrix.ts';

/** Each request gets the same memory, as it was left, so it ends the use of the one before. */
export class Scratch {
  private buffer = new SharedArrayBuffer(0);

  doubles(length: number): Float64Array {
    return new Float64Array(this.reserve(8 * length), 0, length);
  }

  singles(length: number): Float32Array {
    return new Float32Array(this.reserve(4 * length), 0, length);
  }

  /** A complex matrix in double precision. */
  matrix(rows: number, columns: number): DenseMatrix {
    return { rows, columns, values: this.doubles(2 * rows * columns) };
  }

  like(model: Values, length: number): Values {
    return model instanceof Float64Array ? this.doubles(length) : this.singles(length);
  }

  /** Growing by at least half bounds the waste. Pages that are never touched cost nothing. */
  private reserve(bytes: number): SharedArrayBuffer {
    const { byteLength } = this.buffer;
    if (bytes > byteLength) this.buffer = sharedBuffer(Math.max(bytes, Math.ceil(1.5 * byteLength)));
    return this.buffer;
  }
}
