// Packed data for files. Its counts and indices are used unchecked, so damage must be found before they are. The first
// key of the JSON holds the CRC-32 of all that follows it. Files from before there was such a key are read as they are.
import { crc32 } from 'node:zlib';
import { readBytes } from '../case/text.ts';
import { LIMITS } from '../limits.ts';
import { HEADER, pack, unpack } from './packed.ts';

const OPENING = '{"checksum":"';
const DIGITS = 8;
const [SUM, BODY] = [HEADER + OPENING.length, HEADER + OPENING.length + DIGITS];

const checksumOf = (bytes: Buffer): string => crc32(bytes.subarray(BODY)).toString(16).padStart(DIGITS, '0');

export function seal(data: object): Buffer {
  const bytes = Buffer.from(pack({ checksum: '0'.repeat(DIGITS), ...data }).buffer);
  bytes.write(checksumOf(bytes), SUM, 'latin1');
  return bytes;
}

/** Throws if the bytes are damaged. */
export function unseal(bytes: Buffer): Record<string, unknown> {
  const isSealed = bytes.toString('latin1', HEADER, SUM) === OPENING;
  const isIntact = !isSealed || bytes.toString('latin1', SUM, BODY) === checksumOf(bytes);
  const data = isIntact ? (unpack(bytes) as Record<string, unknown> | null) : null;
  if (typeof data !== 'object' || data === null) throw new RangeError('The packed data is damaged.');
  delete data.checksum;
  return data;
}

/** Throws if there is no such file, or if it is a pipe or a device, on which a plain read would wait for ever. */
export function readStored(path: string): Buffer {
  return readBytes(path, 'one of ours', LIMITS.storedBytes);
}
