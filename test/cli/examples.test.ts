import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findExamples } from '../../solver/case/examples.ts';
import { checkCase } from '../../solver/index.ts';

test.each(findExamples())(
  'the example $id is valid, meshes, and has no warnings',
  async ({ casePath, picturePath }) => {
    const { warnings, triangles, method } = await checkCase(casePath);
    expect([warnings, triangles > 0 || method === 'spectral', existsSync(picturePath)]).toEqual([[], true, true]);
  },
);
