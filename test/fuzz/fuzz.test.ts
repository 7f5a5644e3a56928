import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inputsOf } from './mutations.ts';
import { TARGETS } from './targets.ts';
import { tryInput } from './trial.ts';

test.each(TARGETS)('$name reads its seeds, and reads or refuses them when they are damaged', async (target) => {
  const folder = mkdtempSync(join(process.env.BORESIGHT_TEST_SCRATCH!, 'fuzz-'));
  for (const seed of await target.seeds()) expect(await tryInput(target, Buffer.from(seed), folder)).toEqual({});
  const inputs = fc.sample(await inputsOf(target), { seed: 1, numRuns: target.quickRuns ?? 200 });
  for (const input of inputs) {
    const { fault } = await tryInput(target, input, folder);
    expect(fault, `To shrink it: npm run fuzz -- ${target.name} --seed 1`).toBeUndefined();
  }
});
