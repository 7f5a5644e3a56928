import assert from 'node:assert/strict';

/** Decodes each inline array by the rules of VTK's XML format. */
export function arraysOf(file) {
  const pattern = /<DataArray type="(\w+)" Name="([^"]*)"[^>]*>([^<]*)</g;
  const entries = [...file.toString().matchAll(pattern)].map(([, type, name, text]) => {
    const bytes = Buffer.from(text, 'base64');
    assert.equal(Number(bytes.readBigUInt64LE()), bytes.length - 8);
    const Kind = { Float64: Float64Array, Int32: Int32Array, UInt8: Uint8Array }[type];
    return [name, [...new Kind(new Uint8Array(bytes.subarray(8)).buffer)]];
  });
  return Object.fromEntries(entries);
}
