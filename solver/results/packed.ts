// Plain data with typed arrays as one block of bytes, for sockets and for files. This file runs in the browser too.
//
//   "BSPK" | length of the JSON, 4 bytes little-endian | JSON | each array's bytes, starting on a multiple of 8
//
// In the JSON an array is { "$array": [kind, offset, length] }, with the offset counted from the end of the padded JSON.

const KINDS = { Float64Array, Float32Array, Int32Array, Uint32Array, Int8Array, Uint8Array };
type Kind = keyof typeof KINDS;
type Packable = InstanceType<(typeof KINDS)[Kind]>;

const MAGIC = 0x4b505342;
export const HEADER = 8;
const padded = (length: number): number => Math.ceil(length / 8) * 8;

function kindOf(value: unknown): Kind | undefined {
  return ArrayBuffer.isView(value)
    ? (Object.keys(KINDS) as Kind[]).find((kind) => value instanceof KINDS[kind])
    : undefined;
}

export function pack(data: unknown): Uint8Array<ArrayBuffer> {
  const arrays: [offset: number, array: Packable][] = [];
  let size = 0;
  const json = JSON.stringify(data, function (this: Record<string, unknown>, key, value: unknown) {
    // A Buffer has turned itself into a list by now, so look at the holder's own value.
    const kind = kindOf(this[key]);
    if (!kind) return value;
    const array = this[key] as Packable;
    arrays.push([size, array]);
    size += padded(array.byteLength);
    return { $array: [kind, size - padded(array.byteLength), array.length] };
  });
  const text = new TextEncoder().encode(json ?? 'null');
  const start = padded(HEADER + text.length);
  const bytes = new Uint8Array(start + size);
  const header = new DataView(bytes.buffer);
  header.setUint32(0, MAGIC, true);
  header.setUint32(4, text.length, true);
  bytes.set(text, HEADER);
  for (const [offset, array] of arrays)
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), start + offset);
  return bytes;
}

/** The arrays are copies. Throws if the bytes are not whole. */
export function unpack(bytes: Uint8Array): unknown {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes.length < HEADER || header.getUint32(0, true) !== MAGIC) throw new RangeError('This is not packed data.');
  const end = HEADER + header.getUint32(4, true);
  // Arrays do not overlap, so together they are no larger than the bytes that hold them.
  let room = bytes.length - padded(end);
  return JSON.parse(new TextDecoder().decode(bytes.subarray(HEADER, end)), (_, value: unknown) => {
    if (value === null || typeof value !== 'object' || !('$array' in value) || !Array.isArray(value.$array))
      return value;
    const [kind, offset, length] = value.$array as [Kind, number, number];
    if (!Object.hasOwn(KINDS, kind)) return value;
    const [from, size] = [padded(end) + offset, length * KINDS[kind].BYTES_PER_ELEMENT];
    const isWhole = [offset, length].every((count) => Number.isInteger(count) && count >= 0);
    if (!isWhole || from + size > bytes.length || (room -= size) < 0)
      throw new RangeError('The packed data is cut off.');
    return new KINDS[kind](new Uint8Array(bytes.subarray(from, from + size)).buffer);
  });
}
