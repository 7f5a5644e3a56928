import { describe, expect, test } from 'vitest';
import { block, miss, refusal, reportText, solveBody } from '../thermal/cases.ts';
import { griddedCantilever, ROLLERS, STEEL, vibration } from './beams.ts';

const CUBE = block([1, 1, 1], [1, 1, 1]);
const { youngModulus, poissonRatio, density } = STEEL;

test("a cantilever has the published frequencies, and a beam's masses and deflection", async () => {
  const { frequencies, modes, tip, reactions, deflection } = await griddedCantilever({ solver: { order: 4 } });
  expect(frequencies).toHaveLength(5);
  expect(Math.max(...frequencies)).toBeLessThan(0.01);
  // Euler and Bernoulli's beam has 61.31% and 18.83% of its mass in its first two modes.
  expect([modes[0].mass_z_percent, modes[1].mass_z_percent, modes[2].mass_y_percent]).toEqual(
    [61.31, 18.83, 61.31].map((share) => expect.closeTo(share, 0)),
  );
  expect(miss(modes[0].modal_mass_kg, (density * 0.15 * 0.02 * 0.003) / 4)).toBeLessThan(0.01);
  // The clamp also stops the cross-section from contracting, which a beam's does not.
  expect(tip).toBeLessThan(0.02);
  expect(reactions[0].force_z_newton).toBeCloseTo(10, 6);
  expect(miss(deflection[0].energy_joule, -5 * deflection[0].displacement_z_m)).toBeLessThan(1e-3);
});

test.each(['direct', 'multigrid'])("a block under pressure obeys Hooke's law, by the %s method", async (method) => {
  const loads = [
    { type: 'pressure', surface: 'xmax', pressure: '3 MPa' },
    { type: 'force', surface: 'ymax', force: [0, '1000 kN', 0] },
  ];
  const { probes, reactions, deflection } = await solveBody(CUBE, {
    ...vibration({ count: 0, supports: ROLLERS, loads }),
    probes: [{ at: [0.5, 0.7, 0.2] }],
    solver: { order: 2, method, tolerance: 1e-11 },
  });
  expect(miss(probes[0].displacement_x_m, (0.5 * (-3e6 - poissonRatio * 1e6)) / youngModulus)).toBeLessThan(1e-8);
  expect(miss(probes[0].displacement_z_m, (0.2 * poissonRatio * 2e6) / youngModulus)).toBeLessThan(1e-8);
  expect(miss(probes[0].normal_stress_x_pa, -3e6)).toBeLessThan(1e-8);
  expect(miss(deflection[0].von_mises_pa, Math.sqrt(13) * 1e6)).toBeLessThan(1e-8);
  expect(reactions.map((row) => row.force_newton / 1e6)).toEqual([3, 1, 0].map((force) => expect.closeTo(force, 7)));
  expect(reactions[0].force_x_newton).toBeGreaterThan(0);
});

test.each(['direct', 'multigrid'])('a confined bar sags and rings as a rod, by the %s method', async (method) => {
  const supports = [...ROLLERS, { surface: 'xmax', axes: ['x'] }, { surface: 'ymax', axes: ['y'] }];
  const settings = vibration({ count: 2, supports, loads: [{ type: 'gravity' }], fields: true });
  const { modes, deflection, reactions, fields, report } = await solveBody(
    block([0.1, 0.1, 2], [1, 1, 4]),
    { ...settings, solver: { order: 3, method } },
    method === 'direct' ? reportText : undefined,
  );
  const modulus = (youngModulus * (1 - poissonRatio)) / ((1 + poissonRatio) * (1 - 2 * poissonRatio));
  modes.forEach((row, i) => {
    expect(miss(row.frequency_hz, ((2 * i + 1) * Math.sqrt(modulus / density)) / 8)).toBeLessThan(1e-4);
    expect(miss(row.mass_z_percent, 800 / ((2 * i + 1) * Math.PI) ** 2)).toBeLessThan(1e-3);
  });
  expect(miss(deflection[0].displacement_m, (2 * density * 9.80665) / modulus)).toBeLessThan(1e-4);
  expect(miss(reactions[2].force_z_newton, 0.02 * density * 9.80665)).toBeLessThan(1e-4);
  expect(Math.max(...fields.displacement_1)).toBeCloseTo(1e-3, 7);
  if (report) expect(report).toContain('81.1%');
});

test('a slender strip sags as a beam does, until rounding is said to ruin it', async () => {
  const settings = vibration(
    { count: 0, supports: [{ surface: 'xmin' }], loads: [{ type: 'gravity' }] },
    { ...STEEL, poissonRatio: 0 },
  );
  const strip = (thickness) => solveBody(block([1, 0.02, thickness], [4, 1, 1]), { ...settings, solver: { order: 4 } });
  const { deflection, summary } = await strip(0.002);
  expect(miss(deflection[0].displacement_m, (1.5 * density * 9.80665) / (youngModulus * 0.002 ** 2))).toBeLessThan(
    1e-3,
  );
  expect(summary.warnings).toEqual([]);
  await expect(strip(1e-5)).rejects.toThrow(/so slender/);
});

describe('bad input', () => {
  const clamp = [{ surface: 'xmin' }];
  const gap = block([3, 1, 1], [3, 1, 1], (x) => ['left', 'gap', 'right'][Math.floor(x)]);

  test.each([
    ['no support', { supports: [] }, /"body", at \(.*\) m, has no support/],
    ['one roller', { supports: ROLLERS.slice(0, 1) }, /slide along y and z, and turn about x\./],
    ['two rollers', { supports: ROLLERS.slice(0, 2) }, /let it slide along z\./],
    [
      'a hinge',
      {
        supports: [
          { surface: 'xmin', axes: ['y', 'z'] },
          { surface: 'ymin', axes: ['x'] },
        ],
      },
      /let it turn about z\./,
    ],
    ['nothing to do', { supports: clamp, count: 0 }, /no modes and has no loads/],
    ['a surface that is not there', { supports: [{ surface: 'xmim' }] }, /no surface "xmim"/],
  ])('%s', async (_, study, message) => {
    expect((await refusal(CUBE, vibration(study))).message).toMatch(message);
  });

  test('a piece that only air holds is named, with its place', async () => {
    const regions = { left: 'steel', gap: 'air', right: 'steel' };
    const { message, path, place } = await refusal(gap, { ...vibration({ supports: clamp }), regions });
    expect(message).toMatch(/^the body of "right".* has no support/);
    expect(path).toEqual(['study', 'supports']);
    expect(place[0]).toBeGreaterThan(2);
  });

  test.each(Object.keys(STEEL))('a material without %s', async (key) => {
    const { path } = await refusal(CUBE, vibration({ supports: clamp }, { ...STEEL, [key]: undefined }));
    expect(path).toEqual(['materials', 'steel', key]);
  });
});
