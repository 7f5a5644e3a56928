// A typed array whose final length is not known.

export class GrowingArray<T extends Int32Array | Float64Array> {
  /** The storage, which is replaced when it grows. The first `length` entries are in use. */
  data: T;
  length = 0;
  private readonly Kind: new (length: number) => T;

  constructor(Kind: new (length: number) => T) {
    this.Kind = Kind;
    this.data = new Kind(0);
  }

  /** Makes room for `count` more entries. */
  reserve(count: number): void {
    if (this.length + count <= this.data.length) return;
    const larger = new this.Kind(Math.max(this.length + count, Math.ceil(1.5 * this.data.length)));
    larger.set(this.values());
    this.data = larger;
  }

  /** Adds `count` zeros and returns the index of the first. */
  extend(count: number): number {
    this.reserve(count);
    this.length += count;
    return this.length - count;
  }

  push(value: number): void {
    const at = this.extend(1);
    this.data[at] = value;
  }

  values(): T {
    return this.data.subarray(0, this.length) as T;
  }
}

/** The numbers below `count` that pass a test. A typed array's own `filter` would gather them on the heap. */
export function indicesWhere(count: number, test: (index: number) => boolean): Int32Array {
  const found = new GrowingArray<Int32Array>(Int32Array);
  for (let index = 0; index < count; index++) if (test(index)) found.push(index);
  return found.values().slice();
}
