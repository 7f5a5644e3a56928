import fc from 'fast-check';
import { expect, test } from 'vitest';
import { multiplySparse } from '../../../solver/linalg/sparse/multiply.ts';
import { elementPattern } from '../../../solver/linalg/sparse/pattern.ts';

function rowsOf(size, elements) {
  const start = [0];
  for (const element of elements) start.push(start.at(-1) + element.length);
  const { rowStart, columns } = elementPattern(size, Int32Array.from(start), Int32Array.from(elements.flat()));
  return Array.from({ length: size }, (_, row) => [...columns.subarray(rowStart[row], rowStart[row + 1])]);
}

test('a row holds its diagonal and the unknowns that share an element with it, once each and ascending', () => {
  const entities = fc.array(fc.array(fc.integer({ min: -2, max: 39 }), { maxLength: 40, size: 'max' }));
  fc.assert(
    fc.property(entities, fc.integer({ min: 1, max: 3 }), (lists, width) => {
      const size = 40 * width;
      const elements = lists.map((list) => list.flatMap((e) => Array.from({ length: width }, (_, k) => e * width + k)));
      const expected = Array.from({ length: size }, (_, row) => {
        const coupled = elements.filter((element) => element.includes(row)).flat();
        return [...new Set([row, ...coupled])].filter((column) => column >= 0).sort((a, b) => a - b);
      });
      expect(rowsOf(size, elements)).toEqual(expected);
    }),
    { numRuns: 40 },
  );
});

test('a pattern may be empty', () => {
  expect(rowsOf(0, [[-1, -1]])).toEqual([]);
});

test('the product is complex and does not conjugate', () => {
  const pattern = elementPattern(3, Int32Array.of(0, 2), Int32Array.of(0, 2));
  // [1+2j 0 3; 0 j 0; -j 0 2] times [1+j, 2, -j]
  const values = Float64Array.of(1, 2, 3, 0, 0, 1, 0, -1, 2, 0);
  const y = new Float64Array(6).fill(NaN);
  multiplySparse({ ...pattern, values, symmetric: false }, Float64Array.of(1, 1, 2, 0, 0, -1), y);
  expect([...y]).toEqual([-1, 0, 0, 2, 1, -3]);
});
