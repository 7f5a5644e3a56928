// far-field.bin, which grows by a record for each frequency: 4 bytes of length, 8 of hertz, and then packed data.
import { join } from 'node:path';
import { InputError } from '../errors.ts';
import { readStored, seal, unseal } from './sealed.ts';

export const FAR_FIELD_FILE = 'far-field.bin';
const HEADER = 12;

export function farFieldRecord(content: { frequency: number }): Buffer {
  const [header, bytes] = [Buffer.alloc(HEADER), seal(content)];
  header.writeUInt32LE(bytes.length, 0);
  header.writeDoubleLE(content.frequency, 4);
  return Buffer.concat([header, bytes]);
}

/** For each frequency, what unpacks its record. */
export function readFarFields(folder: string): Map<number, () => unknown> {
  const path = join(folder, FAR_FIELD_FILE);
  const attempt = <Result>(read: () => Result): Result => {
    try {
      return read();
    } catch {
      throw new InputError(`${path} is missing or damaged. Solve the case again.`);
    }
  };
  return attempt(() => {
    const [file, records] = [readStored(path), new Map<number, () => unknown>()];
    for (let at = 0; at < file.length; at += HEADER + file.readUInt32LE(at)) {
      const bytes = file.subarray(at + HEADER, at + HEADER + file.readUInt32LE(at));
      const frequency = file.readDoubleLE(at + 4);
      if (!(frequency > 0 && frequency < Infinity)) throw new RangeError('This is no frequency.');
      records.set(frequency, () => attempt(() => contentOf(bytes, frequency)));
    }
    if (records.size === 0) throw new RangeError('The file is empty.');
    return records;
  });
}

function contentOf(bytes: Buffer, frequency: number): unknown {
  const content = unseal(bytes);
  if (content.frequency !== frequency) throw new RangeError('The header is not that of this record.');
  return content;
}
