import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseModel } from '../../solver/design/tolerance/model.ts';
import { FAR_FIELD_FILE, farFieldRecord, readFarFields } from '../../solver/results/far-field-file.ts';
import { pack, unpack } from '../../solver/results/packed.ts';
import { seal, unseal } from '../../solver/results/sealed.ts';
import { readSolutionFile } from '../../solver/results/solution-files.ts';

const data = { count: 3, nodes: Int32Array.of(0, 1, 2) };

function folderWith(name, bytes) {
  const folder = mkdtempSync(join(process.env.BORESIGHT_TEST_SCRATCH!, 'sealed-'));
  writeFileSync(join(folder, name), bytes);
  return folder;
}

test('data comes back as it was written, with a checksum or without', () => {
  const array = fc.oneof(fc.float64Array(), fc.float32Array(), fc.int32Array(), fc.uint32Array(), fc.int8Array());
  const value = fc.oneof(array, fc.string({ unit: 'grapheme' }), fc.integer(), fc.array(array, { maxLength: 3 }));
  fc.assert(
    fc.property(value, value, (a, b) => {
      for (const bytes of [seal({ a, b }), Buffer.from(pack({ a, b }))]) expect(unseal(bytes)).toEqual({ a, b });
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('no damaged byte changes the data', () => {
  const whole = seal(data);
  const survivors = [...whole.keys()].flatMap((at) => {
    try {
      return [unseal(Buffer.from(whole).fill(whole[at] ^ 1, at, at + 1))];
    } catch {
      return [];
    }
  });
  // Damage to the name of the key leaves the rest as it was.
  expect(survivors).toMatchObject(Array('checksum'.length).fill(data));
});

test('arrays may not claim more bytes than there are', () => {
  const claim = (...$array) => pack([new Uint8Array(64), { $array }]);
  for (const bytes of [claim('Uint8Array', 0, 64), claim('Uint8Array', '0', 0), claim('Int32Array', 0, -1)])
    expect(() => unpack(bytes)).toThrow(/cut off/);
});

test('a kept solution that is no record is damaged, and not from a later version', () => {
  const read = (content) => () => readSolutionFile(folderWith('a.bin', pack(content)), 'a.bin');
  for (const content of [null, {}, { format: 1, content: 3 }]) expect(read(content)).toThrow(/missing or damaged/);
  expect(read({ format: 2 })).toThrow(/later Boresight/);
});

test('a far field under a damaged frequency is refused', () => {
  const record = farFieldRecord({ frequency: 1e9 });
  record.writeDoubleLE(2e9, 4);
  expect(readFarFields(folderWith(FAR_FIELD_FILE, record)).get(2e9)).toThrow(/missing or damaged/);
});

test('a tolerance model may not claim billions of variables', () => {
  const model = (count) =>
    pack({
      format: 1,
      inputs: [{ name: 'x', density: 'normal', count }],
      parts: [{ degree: 0 }],
      checks: 0,
      tables: [],
      measures: [],
    });
  expect(parseModel(model(2), 'm').inputs).toHaveLength(1);
  expect(() => parseModel(model(2e9), 'm')).toThrow(/damaged/);
});
