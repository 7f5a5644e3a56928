// Typed arrays in shared memory reach a worker without being copied.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { adviseHugePages } from './huge-pages.ts';

type NumberArray = Float64Array | Float32Array | Int32Array | Uint8Array | Int8Array;

interface NumberArrayConstructor<T extends NumberArray> {
  new (buffer: SharedArrayBuffer): T;
  BYTES_PER_ELEMENT: number;
}

export function sharedBuffer(bytes: number): SharedArrayBuffer {
  const buffer = new SharedArrayBuffer(bytes);
  adviseHugePages(buffer);
  return buffer;
}

function allocator<T extends NumberArray>(Kind: NumberArrayConstructor<T>): (source: number | ArrayLike<number>) => T {
  return (source) => {
    const length = typeof source === 'number' ? source : source.length;
    const array = new Kind(sharedBuffer(length * Kind.BYTES_PER_ELEMENT));
    if (typeof source !== 'number') array.set(source);
    return array;
  };
}

// Each takes a length, for zeros, or values to copy.
export const sharedFloat64 = allocator<Float64Array>(Float64Array);
export const sharedFloat32 = allocator<Float32Array>(Float32Array);
export const sharedInt32 = allocator<Int32Array>(Int32Array);
export const sharedUint8 = allocator<Uint8Array>(Uint8Array);
export const sharedInt8 = allocator<Int8Array>(Int8Array);

/**
 * Frees the shared arrays that nothing uses any more, once the caller has returned. V8 does not count their bytes, so
 * left to itself it would keep the matrices of one solve after another until the memory ran out.
 */
export function releaseSharedMemory(): void {
  setImmediate(collectGarbage).unref();
}

export function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
