// One thread's working memory.
import type { Values } from '../../linalg/blas/blas.ts';

/** Each request gets the same memory, as it was left. It is kept from one product to the next. */
export class Panel {
  private buffer = new ArrayBuffer(0);

  doubles(length: number): Float64Array {
    return new Float64Array(this.reserve(8 * length), 0, length);
  }

  like(model: Values, length: number): Values {
    return model instanceof Float64Array ? this.doubles(length) : new Float32Array(this.reserve(4 * length), 0, length);
  }

  private reserve(bytes: number): ArrayBuffer {
    if (bytes > this.buffer.byteLength) this.buffer = new ArrayBuffer(Math.ceil(1.25 * bytes));
    return this.buffer;
  }
}

const [staging, doubled] = [new Panel(), new Panel()];

/** Stored numbers in the precision of `model`, until the next call. V8 converts private memory faster than shared. */
export function widened(stored: Values, model: Values): Values {
  if (stored.BYTES_PER_ELEMENT === model.BYTES_PER_ELEMENT) return stored;
  const [copy, wide] = [staging.like(stored, stored.length), doubled.doubles(stored.length)];
  copy.set(stored);
  wide.set(copy);
  return wide;
}
