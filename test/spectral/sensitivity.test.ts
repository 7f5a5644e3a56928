import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCase } from '../../solver/case/read.ts';
import { checkCase } from '../../solver/index.ts';
import { sensitivitySection } from '../../solver/report/sections/sensitivity.ts';
import { readRun } from '../../solver/results/read.ts';
import { readRcsSettings } from '../../solver/studies/rcs/read-settings.ts';
import { readCsv } from '../cli/boresight.ts';
import { inFolder, ONE_METRE, solveWarm } from '../scattering/cases.ts';

const [WAVELENGTH, CENTRE] = [1.5, [0.1, 0, -0.2]];
const SECTOR = { theta: [50, 70], phi: [10, 40] };
const INCIDENT = { theta: [20, 100], phi: 130 };

/** The bump, as a share of the radius. */
const SHAPES = {
  lumpy: [
    '0.3 + 0.03 * sin(theta)^2 * sin(2 * phi) + 0.02 * cos(theta)',
    '(1 + sin(theta) * cos(phi))^2',
    (x) => (1 + x) ** 2,
  ],
  round: ['0.3', '(1 + cos(theta))^2', (_, z) => (1 + z) ** 2],
};

function caseOf(shape, height, study, solver = { method: 'spectral', spectral: { degree: 8 } }) {
  const [radius, bump] = SHAPES[shape];
  return {
    units: 'm',
    geometry: {
      solids: [{ name: 'a', type: 'formula', centre: CENTRE, radius: `(${radius}) * (1 + ${height} * ${bump})` }],
    },
    regions: { a: 'pec' },
    study: { type: 'rcs', frequencies: ONE_METRE / WAVELENGTH, ...study },
    solver,
  };
}

const meanOf = (rows, pair) =>
  10 * Math.log10(rows.reduce((sum, row) => sum + 10 ** (row[`${pair}_dbsm`] / 10), 0) / rows.length);

test.each([
  ['monostatic', 'lumpy', { monostatic: SECTOR, sensitivity: true }],
  ['bistatic', 'lumpy', { monostatic: { theta: 0, phi: 0 }, sensitivity: { ...SECTOR, incident: INCIDENT } }],
  ['bistatic', 'round', { bistatic: { ...SECTOR, incident: INCIDENT }, sensitivity: true }, 'hybrid'],
])('the %s map of a %s body predicts what a bump does to the mean RCS', async (kind, shape, study, formulation) => {
  const solver = { method: 'spectral', spectral: { degree: 8, formulation } };
  const { map, sector, vtu, report } = await inFolder(caseOf(shape, 0, study, solver), async (path, out) => {
    const { files } = await solveWarm(path, { out });
    const [own, means] = ['sensitivity.csv', 'sector.csv'].map((name) => readCsv(join(out, name)));
    const given = await readCase(path);
    const composed =
      kind === 'monostatic' && sensitivitySection({ ...readRun(out), given }, readRcsSettings(given).sensitivity);
    return { map: own, sector: means[0], vtu: files.find((name) => name.endsWith('.vtu')), report: composed };
  });
  const directions = { [kind]: kind === 'bistatic' ? { ...SECTOR, incident: INCIDENT } : SECTOR };
  const rowsAt = async (height) =>
    (await inFolder(caseOf(shape, height, directions), (path, out) => solveWarm(path, { out })))[kind];
  const height = 1e-4;
  const [above, below] = [await rowsAt(height), await rowsAt(-height)];

  for (const pair of ['vv', 'hh']) {
    const predicted = map.reduce((sum, row) => {
      const ray = [row.x_m, row.y_m, row.z_m].map((each, i) => each - CENTRE[i]);
      const radius = Math.hypot(...ray);
      const outwards = ray[0] * row.normal_x + ray[1] * row.normal_y + ray[2] * row.normal_z;
      const volume = row.area_m2 * outwards * height * SHAPES[shape][2](ray[0] / radius, ray[2] / radius);
      return sum + (row[`${pair}_dblambda3`] * volume) / WAVELENGTH ** 3;
    }, 0);
    const [high, low] = [above, below].map((rows) => meanOf(rows, pair));
    expect(Math.abs(predicted / ((high - low) / 2) - 1)).toBeLessThan(1e-4);
    expect(sector[`${pair}_dbsm`]).toBeCloseTo((high + low) / 2, 4);
  }
  expect(vtu).toMatch(/^sensitivity-/);
  if (report) {
    const least = Math.min(...map.map((row) => row.vv_dblambda3));
    expect(report.blocks.map((block) => block.kind)).toEqual(['facts', 'text', 'table', 'figure', 'figure']);
    expect(report.blocks[2].rows[0][3].replace('−', '-')).toBe(String(Number(least.toPrecision(3))));
  }
});

test('another method refuses to map the sensitivity', async () => {
  const file = caseOf('round', 0, { monostatic: SECTOR, sensitivity: true }, { method: 'direct' });
  await expect(inFolder(file, (path) => checkCase(path))).rejects.toThrow(
    /study\.sensitivity: only the spectral method/,
  );
});
