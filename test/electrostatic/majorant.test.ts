import { expect, test } from 'vitest';
import { warmPool } from '../pools.ts';
import { asPrinted, majorantPasses, PUBLISHED } from './majorant.ts';

const pool = warmPool();

test('the majorant has its published values, however the vertices are numbered', async () => {
  const passes = await majorantPasses(16, pool);
  expect(passes.map(asPrinted)).toEqual(PUBLISHED[16]);
  const shuffled = await majorantPasses(16, pool, (vertex) => (vertex * 101) % 17 ** 2);
  shuffled.flat().forEach((value, i) => expect(value).toBeCloseTo(passes.flat()[i], 9));
});
