import { expect, test } from 'vitest';
import { multiplyOnPool } from '../../../solver/linalg/dense/product.ts';
import { ONE, ZERO } from '../../../solver/math/complex.ts';
import { quietJob } from '../../../solver/parallel/job.ts';
import { warmPool } from '../../pools.ts';
import { product, randomMatrix, relativeError } from './matrices.ts';

test('workers reach a matrix that lies over 4 GiB into its buffer', async () => {
  const [a, b, pool] = [randomMatrix(600, 4, 1), randomMatrix(4, 3, 2), warmPool(2)];
  // Only the last pages are touched, so this takes next to no memory.
  const values = new Float64Array(new SharedArrayBuffer(2 ** 32 + 16 * 600 * 3), 2 ** 32);
  const c = { rows: 600, columns: 3, values };
  await multiplyOnPool({ alpha: ONE, a, b, beta: ZERO, c }, quietJob(pool), 'Multiplying');
  expect(relativeError(c, product(a, b))).toBeLessThan(1e-14);
});
