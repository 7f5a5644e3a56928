import { join } from 'node:path';
import { expect, test } from 'vitest';
import { VACUUM_IMPEDANCE, wavenumber } from '../../solver/math/constants.ts';
import { box, guidePhase, WR75 } from '../antenna/guides.ts';
import { readCsv } from '../cli/boresight.ts';
import { amplitude, caseFile, inFolder, ONE_METRE, solveWarm } from '../scattering/cases.ts';
import { sphereSurface } from '../scattering/shapes.ts';

function probe(file) {
  return inFolder(file, async (path, out) => ({
    summary: await solveWarm(path, { out }),
    rows: readCsv(join(out, 'probes.csv')),
  }));
}

test('a line along a guide reads the mode that one watt drives', async () => {
  const [[a, b], frequency] = [WR75, 12e9];
  const { rows, summary } = await probe({
    units: 'mm',
    geometry: { solids: [box('guide', [0, 0, 0], [a, b, 20])] },
    regions: { '*': 'air' },
    boundaries: { '*': 'pec' },
    ports: ['zmin', 'zmax'].map((end) => ({ type: 'wave', surface: `guide.${end}`, direction: [0, 1, 0] })),
    probes: [{ at: [a / 2, b / 2, 0], to: [a / 2, b / 2, 20], count: 5 }],
    study: { type: 'antenna', frequencies: frequency },
  });
  const beta = 1000 * guidePhase(WR75, frequency);
  const peak = Math.sqrt((4 * VACUUM_IMPEDANCE * wavenumber(frequency)) / beta / (a * b * 1e-6));
  expect(rows).toHaveLength(10);
  for (const row of rows) {
    const phase = -beta * (row.port === 1 ? row.distance_m : 0.02 - row.z_m);
    const miss = Math.hypot(row.e_y_real_vm - peak * Math.cos(phase), row.e_y_imag_vm - peak * Math.sin(phase));
    expect(miss / peak).toBeLessThan(0.01);
  }
  expect(summary.files).not.toContain('solution.bin');
});

test('points round a metal sphere read the total field, and nothing inside it', async () => {
  const probes = [{ at: [0, 0, 300] }, { at: [0, 0, 0.05] }, { at: [0.2, 0, 0] }];
  const settings = { boundaries: { '*': 'pec' }, probes, study: { frequencies: ONE_METRE } };
  const { rows, bistatic } = await probe(caseFile(sphereSurface(0.2, 0.15, 2), settings));
  // Three hundred wavelengths away, both waves have turned through whole circles.
  const { re, im } = amplitude(bistatic[0], 'vv');
  const miss = Math.hypot(300 * (rows[0].e_v_x_real_vm - 1) - re, 300 * rows[0].e_v_x_imag_vm - im);
  expect(miss / Math.hypot(re, im)).toBeLessThan(0.005);
  expect(rows[1].e_v_vm).toBe(0);
  expect(rows).toHaveLength(3);
});

test('a periodic cell reads its own volume, and refuses a point outside it', async () => {
  const cell = (probes) => ({
    units: 'mm',
    geometry: { solids: [box('air', [0, 0, 0], [5, 5, 10])] },
    regions: { '*': 'air' },
    probes,
    study: { type: 'periodic', frequencies: '10 GHz' },
  });
  const { rows } = await probe(cell([{ at: [1, 2, 1], to: [1, 2, 17], count: 5 }]));
  expect(rows.map((row) => Number(row.e_te_vm.toFixed(2)))).toEqual([1, 1, 1]);
  await expect(probe(cell([{ at: [1, 2, 17] }]))).rejects.toThrow(/point at \(1, 2, 17\) mm lies outside/);
});
