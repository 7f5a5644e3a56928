import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { referencesOf } from '../../electron/projects/case-files.ts';
import { readEchoTable } from '../../solver/case/echo-table.ts';
import { checkCase } from '../../solver/index.ts';
import { norm, minus, vectorAt } from '../../solver/math/vector.ts';
import { mieAmplitudes } from '../../solver/maxwell/mie.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { composeReport } from '../../solver/report/compose.ts';
import { prepareCase } from '../../solver/studies/prepare.ts';
import { directionOf } from '../../solver/studies/rcs/directions.ts';
import { scratch } from '../studies/scratch.ts';
import { readCsv } from '../cli/boresight.ts';
import { ONE_METRE, solveWarm } from '../scattering/cases.ts';
import { withNoise } from './recovered-bodies.ts';

const [RADIUS, CENTRE] = [0.16, [0.03, -0.05, 0.04]];

/** The monostatic echoes of a shifted sphere by the Mie series, as real and imaginary parts. */
function sphereEchoes(noise) {
  const angles = [20, 55, 90, 125, 160].flatMap((theta) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((i) => ({ theta, phi: 45 * i })),
  );
  const rows = [1, 0.5].flatMap((waves) => {
    const [{ vv }] = mieAmplitudes({ core: { radius: RADIUS, surface: 'pec' }, layers: [] }, waves * ONE_METRE, [0]);
    const exact = angles.flatMap((each) => {
      const phase = 4 * Math.PI * waves * directionOf(each)[0].reduce((sum, x, i) => sum + x * CENTRE[i], 0);
      const pair = [
        vv.re * Math.cos(phase) - vv.im * Math.sin(phase),
        vv.re * Math.sin(phase) + vv.im * Math.cos(phase),
      ];
      return [...pair, ...pair];
    });
    const values = withNoise(exact, noise, 2 * waves);
    return angles.map(({ theta, phi }, i) => [waves * ONE_METRE, theta, phi, ...values.slice(4 * i, 4 * i + 4)]);
  });
  return ['frequency_hz,theta_deg,phi_deg,vv_real_m,vv_imag_m,hh_real_m,hh_imag_m', ...rows].join('\n');
}

function caseWith(table, study = {}, units = 'cm') {
  const file = {
    units,
    geometry: { solids: [{ name: 'guess', type: 'sphere', radius: 21 }] },
    regions: { guess: 'pec' },
    study: { type: 'shape-recovery', data: 'echoes.csv', noise: 0.01, ...study },
  };
  const folder = scratch({ 'case.json': JSON.stringify(file), 'echoes.csv': table });
  return { file, folder, path: join(folder, 'case.json'), out: join(folder, 'out') };
}

describe('a shape recovery', () => {
  test('finds a smaller, shifted sphere from the Mie series, and keeps its data in the fingerprint', async () => {
    const { file, folder, path, out } = caseWith(sphereEchoes(0.01));
    const [heard, notices] = [new Set(), []];
    const summary = await solveWarm(path, { out, onProgress: ({ shape }) => shape && heard.add(shape.iteration) });
    const history = readCsv(join(out, 'recovery.csv'));
    expect(summary.warnings).toEqual([]);
    expect(history.at(-1).misfit).toBeLessThan(0.0105);
    expect([history[0], history.at(-1)].map((row) => row.highest_frequency_hz)).toEqual([ONE_METRE / 2, ONE_METRE]);
    expect([...heard]).toEqual(history.map(({ iteration }) => iteration));

    const { coordinates } = readMsh(join(out, 'recovered.msh')).mesh;
    const centre = CENTRE.map((each) => 100 * each);
    const radii = Array.from({ length: coordinates.length / 3 }, (_, i) =>
      norm(minus(vectorAt(coordinates, i), centre)),
    );
    expect(Math.max(...radii.map((radius) => Math.abs(radius / (100 * RADIUS) - 1)))).toBeLessThan(0.02);
    const fit = readCsv(join(out, 'fit.csv'));
    expect(fit).toHaveLength(80);
    expect(Math.max(...fit.map((row) => Math.abs(row.hh_fit_dbsm - row.hh_data_dbsm)))).toBeLessThan(0.3);
    const { sections } = await composeReport({ folder: out });
    expect(sections.find(({ heading }) => heading.endsWith('Evolution')).blocks[0].svg).toContain('First guess');

    expect(referencesOf(file)).toEqual([{ key: ['study', 'data'], written: 'echoes.csv' }]);
    const solved = join(out, 'case.json');
    expect(JSON.parse(readFileSync(solved, 'utf8')).study.data).toBe('../echoes.csv');
    await solveWarm(solved, { out, onMessage: (_, text) => notices.push(text) });
    expect(notices.join()).toMatch(/holds these results already/);
    const before = (await prepareCase(path, {})).shape.identity;
    writeFileSync(join(folder, 'echoes.csv'), sphereEchoes(0.011));
    expect((await prepareCase(path, {})).shape.identity.equals(before)).toBe(false);
  });

  test.each([
    [0.05, { noise: 0.005 }, /stops falling at [45][\d.]*%.*raise "noise"/],
    [0.001, { noise: 0.2 }, /not 20%.*Lower "noise"/],
    [0.01, { iterations: 1 }, /After 1 iteration the misfit/],
  ])('with a noise of %f and %o warns', async (noise, study, warning) => {
    const { path, out } = caseWith(sphereEchoes(noise), { shapeDegree: 2, ...study });
    expect((await solveWarm(path, { out })).warnings.join()).toMatch(warning);
  });

  test('refuses a first guess with edges, and does not point to the general solver', async () => {
    const { file, path } = caseWith(sphereEchoes(0));
    const solids = [{ name: 'guess', type: 'box', corner: [0, 0, 0], size: [20, 20, 20] }];
    writeFileSync(path, JSON.stringify({ ...file, geometry: { solids } }));
    await expect(checkCase(path)).rejects.toThrow(/has an edge.*Take a metal sphere as the first guess\.$/);
  });

  test.each([
    [{ data: undefined }, 'cm', /study\.data: this study has no data/],
    [{ noise: 1 }, 'cm', /0\.01 for 1%/],
    [{}, 'm', /42 wavelengths across.*Check the units/],
  ])('refuses %o in %s', async (study, units, message) => {
    await expect(checkCase(caseWith(sphereEchoes(0), study, units).path)).rejects.toThrow(message);
  });
});

describe('a table of echoes', () => {
  const read = (text) => readEchoTable(join(scratch({ 'e.csv': text }), 'e.csv'));

  test('gives F from σ = 4π|F|² and the phase, however it is headed', () => {
    const { pairs, isBistatic, rows } = read(
      '\ufeffChamber 2\r\nFrequency (GHz);θ (°);φ (°);HV (dBsm);HV phase (°);Incident θ;Incident φ\r\n1,5;30;40;20;-90;10;20\r\n',
    );
    expect({ pairs, isBistatic }).toEqual({ pairs: ['hv'], isBistatic: true });
    expect(rows).toMatchObject([
      { frequency: 1.5e9, observer: { theta: 30, phi: 40 }, incident: { theta: 10, phi: 20 } },
    ]);
    expect(rows[0].amplitudes[0]).toBeCloseTo(0, 12);
    expect(rows[0].amplitudes[1]).toBeCloseTo(-10 / Math.sqrt(4 * Math.PI), 12);
  });

  test.each([
    ['vv_dbsm', '3', /line 1: vv_dbsm has no phase\. A cross section alone/],
    ['vv_dbsm,vv_phase_deg', '3,0', /every phase in this table is zero/],
    ['vv_real_m', '3', /no column for vv_imag_m/],
    ['vv_re,vv_im,incident_theta_deg', '1,2,3', /no column for incident_phi_deg/],
    ['vv_re,vv_im,source_theta', '1,2,3', /"source_theta" is not known/],
    ['vv_re,vv_im', '1,', /line 2, column 5: a value is missing/],
  ])('with %s and %s is refused', (headings, cells, message) => {
    expect(() => read(`frequency_hz,theta_deg,phi_deg,${headings}\n1e9,90,0,${cells}\n`)).toThrow(message);
  });
});
