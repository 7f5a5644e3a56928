// PNG files, with neither a canvas nor Node's zlib, so that the solver and the window can both write them.
import { gzipSync, zlibSync } from 'fflate';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const [BIT_DEPTH, INDEXED, RGBA, FILTER_SUB] = [8, 3, 6, 1];

/** `pixels` run row by row from the top. Each is four bytes of RGBA, or one index into `palette` if that is given. */
export function encodePng(pixels: Uint8Array | Uint8ClampedArray, width: number, palette?: number[][]): Uint8Array {
  const step = palette ? 1 : 4;
  const height = pixels.length / (step * width);
  const rows = new Uint8Array(height + pixels.length);
  for (let from = 0, to = 0; from < pixels.length;) {
    rows[to++] = FILTER_SUB;
    for (let i = 0; i < step * width; i++, from++) rows[to++] = pixels[from] - (i < step ? 0 : pixels[from - step]);
  }
  return joined([
    SIGNATURE,
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), BIT_DEPTH, palette ? INDEXED : RGBA, 0, 0, 0]),
    palette ? chunk('PLTE', palette.flat()) : [],
    // A map is drawn again at every turn of the wheel, so speed counts for more than size.
    chunk('IDAT', zlibSync(rows, { level: palette ? 1 : 3 })),
    chunk('IEND', []),
  ]);
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = joined([new TextEncoder().encode(type), data]);
  // fflate does not export its CRC-32, but a gzip stream ends with the same one, low byte first, and then the length.
  const checksum = gzipSync(body, { level: 0 }).slice(-8, -4).reverse();
  return joined([bigEndian(data.length), body, checksum]);
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function joined(parts: ArrayLike<number>[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
