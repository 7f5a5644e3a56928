import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findExamples } from '../../solver/case/examples.ts';
import { checkCase } from '../../solver/index.ts';

test.each(findExamples())(
  'the example $id is valid, meshes, and has no warnings',
  async ({ casePath, picturePath }) => {
    const { warnings, triangles } = await checkCase(casePath);
    expect([warnings, triangles > 0, existsSync(picturePath)]).toEqual([[], true, true]);
  },
);
