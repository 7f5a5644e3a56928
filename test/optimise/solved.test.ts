import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { optimisationLines } from '../../solver/cli/summary/design/optimisation.ts';
import { VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { checkCase } from '../../solver/index.ts';
import { ballSweep } from '../design/sweeps.ts';
import { inFolder, solveWarm } from '../scattering/cases.ts';

/** A sixth of a wave thick, so it is a quarter wave in a material of index 1.5. */
const SCREEN = {
  units: 'mm',
  parameters: { ohms: 100, epsilon: 1.3 },
  geometry: {
    solids: [
      { name: 'spacer', type: 'box', size: [5, 5, 5] },
      { name: 'film', type: 'rectangle', corner: [0, 0, 5], size: [5, 5] },
    ],
    meshing: { preset: 'draft' },
  },
  materials: { foam: { epsilon: 'epsilon' } },
  regions: { spacer: 'foam' },
  boundaries: { 'spacer.zmin': 'pec', film: { type: 'sheet', ohms: 'ohms' } },
  study: { type: 'periodic', frequencies: 'c0 / (30 mm)', incident: { theta: 0, phi: 0 } },
  solver: { order: 2 },
  design: {
    type: 'optimise',
    vary: { ohms: { from: 50, to: 1500 }, epsilon: { from: 1, to: 4 } },
    measures: { echo: { column: 'reflection_te_db' } },
    goals: [{ measure: 'echo', aim: 'minimise', target: '-50 dB' }],
  },
};

test('exact derivatives lead to the null of a screen in a few solves', async () => {
  const { optimum, summary, lines } = await inFolder(SCREEN, async (path, out) => {
    const summary = await solveWarm(path, { out });
    return {
      summary,
      optimum: JSON.parse(readFileSync(join(out, 'optimum.json'), 'utf8')),
      lines: optimisationLines(out, summary),
    };
  });
  expect(optimum).toMatchObject({
    stopped: 'reached',
    derivatives: ['ohms', 'epsilon'],
    point: summary.design.shown.point,
  });
  expect(optimum.evaluations).toBeLessThanOrEqual(6);
  expect(Math.abs(optimum.parameters.ohms / VACUUM_IMPEDANCE - 1)).toBeLessThan(0.01);
  expect(Math.abs(optimum.parameters.epsilon / 1.5 ** 2 - 1)).toBeLessThan(0.01);
  expect(lines.map(([name]) => name)).toEqual(['Stopped', 'ohms', 'epsilon', 'echo']);
});

test('a start outside the bounds need not be one that can be built', async () => {
  const design = {
    type: 'optimise',
    vary: { r: { from: 50, to: 150 } },
    measures: { echo: { column: 'vv_dbsm' } },
    goals: [{ measure: 'echo', aim: 'minimise' }],
  };
  const { notices } = await inFolder(ballSweep(design), (path) => checkCase(path, { set: { r: 0 } }));
  expect(notices.join()).toMatch(/"r" lies outside its bounds, so the search starts from 50/);
});
