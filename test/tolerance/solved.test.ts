import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { tolerance } from '../../solver/cli/tolerance.ts';
import { mieAmplitudes } from '../../solver/maxwell/mie.ts';
import { composeReport } from '../../solver/report/compose.ts';
import { readCsv } from '../cli/boresight.ts';
import { inFolder, solveWarm } from '../scattering/cases.ts';

const SPHERE = {
  units: 'mm',
  parameters: { radius: 30 },
  geometry: { solids: [{ name: 'ball', type: 'sphere', radius: 'radius' }] },
  regions: { ball: 'pec' },
  study: {
    type: 'rcs',
    frequencies: '1 GHz',
    bistatic: { incident: { theta: 0, phi: 0 }, theta: [0, 90, 180], phi: 0 },
  },
  solver: { method: 'spectral' },
  design: {
    type: 'tolerance',
    random: { radius: { distribution: 'uniform', halfWidth: 2 } },
    level: 3,
    checks: 2,
    measures: { back: { column: 'vv_dbsm', where: { theta: 0 } } },
  },
};

function echo(millimetres) {
  const [{ vv }] = mieAmplitudes({ core: { radius: millimetres / 1000, surface: 'pec' }, layers: [] }, 1e9, [0]);
  return 4 * Math.PI * (vv.re ** 2 + vv.im ** 2);
}

test('a solved sphere scatters as the Mie series does, at any scale and from the folder alone', async () => {
  const limits = { back: { atMost: 10 * Math.log10(echo(30.5)) } };
  await inFolder({ ...SPHERE, design: { ...SPHERE.design, limits } }, async (path, out) => {
    const { design, warnings } = await solveWarm(path, { out });
    expect([design.points, design.planned, warnings]).toEqual([5, 5, []]);

    const [half, log] = [join(out, 'half'), vi.spyOn(console, 'log').mockReturnValue()];
    tolerance(out, { scale: '50%', out: half });
    const printed = log.mock.calls.join('\n');
    log.mockRestore();
    expect(printed).toMatch(/Yield +7[45]\.\d%/);
    for (const [folder, width, passing] of [
      [out, 2, 62.5],
      [half, 1, 75],
    ]) {
      const mean = Array.from({ length: 200 }, (_, i) => echo(30 + (width * (i - 99.5)) / 100) / 200).reduce(
        (a, b) => a + b,
      );
      const [[back], [measures]] = ['bistatic', 'measures'].map((name) =>
        readCsv(join(folder, `tolerance-${name}.csv`)),
      );
      expect(back.vv_mean_dbsm).toBeCloseTo(10 * Math.log10(mean), 2);
      expect(back.vv_p95_dbsm).toBeCloseTo(10 * Math.log10(echo(30 + 0.9 * width)), 2);
      expect(measures.yield_percent).toBeCloseTo(passing, 0);
    }

    const before = readFileSync(join(out, 'tolerance-measures.csv'));
    expect(() => tolerance(out, { scale: '0.5', out })).toThrow(/holds a run/);
    expect(() => tolerance(out, { scale: '1.5', out: join(out, 'wide') })).toThrow(/from 0 to 1/);
    expect(() => tolerance(join(out, 'points', design.shown.key), { scale: '1' })).toThrow(/not a tolerance analysis/);
    expect([readFileSync(join(out, 'tolerance-measures.csv')), existsSync(join(out, 'wide'))]).toEqual([before, false]);

    const blocks = (await composeReport({ folder: out })).sections.flatMap((section) => section.blocks);
    const { rows } = blocks.find(({ caption }) => caption?.includes('The yield'));
    expect(rows[0].slice(2, 5).map(parseFloat)).toEqual([62.5, 66.7, 75].map((share) => expect.closeTo(share, 0)));
    expect(blocks.find(({ caption }) => caption?.includes('The bands hold')).svg).toContain('<polygon');
  });
});
