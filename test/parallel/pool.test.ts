import { afterEach, beforeEach, expect, test } from 'vitest';
import { Cancelled, SolveError } from '../../solver/errors.ts';
import { Pool } from '../../solver/parallel/pool.ts';
import { sharedFloat64, sharedInt32 } from '../../solver/parallel/shared.ts';
import { hang, runningSum } from './tasks.ts';

let pool;
beforeEach(() => void (pool = new Pool(2)));
afterEach(() => pool.close());

test('items that wait for earlier ones see their results', async () => {
  const sums = sharedFloat64(101);
  await pool.run(runningSum, { sums, done: sharedInt32(1) }, 101);
  expect(sums[100]).toBe(5050);
});

test('a failure keeps its class and releases the workers that wait', async () => {
  await expect(pool.run(hang, { never: sharedInt32(1), failAt: 1 }, 2)).rejects.toThrow(new SolveError('No luck.'));
});

test('cancelling stops a running task', async () => {
  const running = pool.run(hang, { never: sharedInt32(1), failAt: -1 }, 2);
  pool.cancel();
  await expect(running).rejects.toThrow(Cancelled);
});
