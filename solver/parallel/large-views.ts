// A message between Node 20's threads keeps a shared buffer whole, but only the low 32 bits of a view's place in it.
// So a view that reaches 4 GiB, such as a matrix of 16,384 unknowns, travels as its buffer and two numbers.

const KINDS = { Float64Array, Float32Array, Int32Array };

interface ViewParts {
  largeBuffer: ArrayBuffer;
  kind: keyof typeof KINDS;
  byteOffset: number;
  length: number;
}

/** Walks plain objects only: arrays in a task's input are lists of small things. */
function mapFields(value: unknown, convert: (field: unknown) => unknown): unknown {
  if (value === null || typeof value !== 'object' || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, convert(field)]));
}

export function packViews(value: unknown): unknown {
  const isView = value instanceof Float64Array || value instanceof Float32Array || value instanceof Int32Array;
  if (!isView || value.byteOffset + value.byteLength < 2 ** 32) return mapFields(value, packViews);
  const { buffer, byteOffset, length } = value;
  return { largeBuffer: buffer, kind: value[Symbol.toStringTag], byteOffset, length };
}

export function unpackViews(value: unknown): unknown {
  if (value === null || typeof value !== 'object' || !('largeBuffer' in value)) return mapFields(value, unpackViews);
  const { largeBuffer, kind, byteOffset, length } = value as ViewParts;
  return new KINDS[kind](largeBuffer, byteOffset, length);
}
