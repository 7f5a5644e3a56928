// A message to a worker takes time in the square of the number of shared buffers in it, so each subdomain gets just one.
import { sharedBuffer } from '../../parallel/shared.ts';

type NumberArray = Float64Array | Int32Array | Uint8Array;
type Kind = new (buffer: SharedArrayBuffer, offset: number, length: number) => NumberArray;

function mapArrays(value: unknown, convert: (array: NumberArray) => NumberArray): unknown {
  if (ArrayBuffer.isView(value)) return convert(value as NumberArray);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, mapArrays(field, convert)]));
}

/** A copy of nested plain objects, whose typed arrays all lie in one shared buffer. */
export function packed<Value>(value: Value): Value {
  let end = 0;
  const advance = ({ byteLength }: NumberArray): number => (end += 8 * Math.ceil(byteLength / 8));
  mapArrays(value, (array) => (advance(array), array));
  const buffer = sharedBuffer(end);
  end = 0;
  return mapArrays(value, (array) => {
    const copy = new (array.constructor as Kind)(buffer, end, array.length);
    copy.set(array);
    advance(array);
    return copy;
  }) as Value;
}
