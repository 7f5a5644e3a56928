// Eight-bit RGBA as a PNG file.
import { crc32, deflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const [BIT_DEPTH, RGBA, FILTER_SUB] = [8, 6, 1];

export function encodePng(pixels: Uint8ClampedArray, width: number, height: number): Buffer {
  const rows = Buffer.alloc(height + pixels.length);
  for (let from = 0, to = 0; from < pixels.length;) {
    rows[to++] = FILTER_SUB;
    for (let i = 0; i < 4 * width; i++, from++) rows[to++] = pixels[from] - (i < 4 ? 0 : pixels[from - 4]);
  }
  const header = Buffer.concat([word(width), word(height), Buffer.from([BIT_DEPTH, RGBA, 0, 0, 0])]);
  return Buffer.concat([SIGNATURE, chunk('IHDR', header), chunk('IDAT', deflateSync(rows)), chunk('IEND')]);
}

function chunk(type: string, data = Buffer.alloc(0)): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
