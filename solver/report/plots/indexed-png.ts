// A PNG of at most 256 colours, as a data URL, with neither a canvas nor Node's zlib.
import { gzipSync, strFromU8, zlibSync } from 'fflate';

/** `pixels` are indices into `colours`, row by row from the top. */
export function indexedPng(pixels: Uint8Array, width: number, colours: number[][]): string {
  const height = pixels.length / width;
  // Each row starts with its filter type, 0 for none.
  const rows = new Uint8Array((width + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(pixels.subarray(row * width, (row + 1) * width), row * (width + 1) + 1);
  const file = [
    '\x89PNG\r\n\x1a\n',
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), 8, 3, 0, 0, 0]),
    chunk('PLTE', colours.flat()),
    chunk('IDAT', zlibSync(rows, { level: 1 })),
    chunk('IEND', []),
  ];
  return `data:image/png;base64,${btoa(file.join(''))}`;
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function chunk(type: string, data: ArrayLike<number>): string {
  const body = new Uint8Array(4 + data.length);
  body.set(new TextEncoder().encode(type));
  body.set(data, 4);
  // fflate does not export its CRC-32, but a gzip stream ends with the same one, low byte first, and then the length.
  const checksum = gzipSync(body, { level: 0 }).slice(-8, -4).reverse();
  return [bigEndian(data.length), body, checksum].map((bytes) => strFromU8(Uint8Array.from(bytes), true)).join('');
}
