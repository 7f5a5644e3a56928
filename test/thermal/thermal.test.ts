import { describe, expect, test } from 'vitest';
import { heatedBy, heatedDipole, heatedSphere, radar } from './absorbers.ts';
import { block, checkBody, largest, miss, refusal, reportText, solveBody } from './cases.ts';
import { advection, cooled, fin, held, IRON, rates, slabInTime, thermal } from './closed-forms.ts';

const CUBE = block([1, 1, 1], [1, 1, 1]);
const THREE = block([3, 1, 1], [3, 1, 1], (x) => ['left', 'middle', 'right'][Math.floor(x)]);

describe('steady heat', () => {
  test('a fin follows its formula', async () => {
    const { temperature, power, balance } = await fin();
    expect(Math.max(temperature, power)).toBeLessThan(5e-4);
    expect(balance).toBeLessThan(1e-10);
  });

  test('a heated slab behind two other layers is exact at order 2, in its tables, fields and report', async () => {
    const conditions = [
      held('xmin', 0),
      { type: 'source', name: '=Chip, 1', region: 'left', power: '0.416 kW' },
      { type: 'flux', surface: 'xmax', power: -104 },
    ];
    const { temperatures, heat, fields, report } = await solveBody(
      THREE,
      {
        ...thermal(conditions, { fields: true }),
        materials: { iron: IRON, poor: { thermalConductivity: 13 } },
        regions: { '*': 'iron', middle: 'poor' },
        solver: { order: 2 },
      },
      reportText,
    );
    // T = 6x − 4x² in the first layer, and it falls by 8 and by 2 in the others.
    const exact = { left_max: 2.25, left_mean: 5 / 3, middle_max: 2, middle_min: -6, right_mean: -7, min: -8 };
    for (const [stem, value] of Object.entries(exact)) expect(temperatures[0][`${stem}_degc`]).toBeCloseTo(value, 9);
    expect(temperatures[0].hottest_x_m).toBeCloseTo(0.75, 9);
    expect(heat[0]).toMatchObject({ chip_1_w: 416, flux_3_w: -104, temperature_1_w: expect.closeTo(-312, 8) });
    expect(Math.min(...fields.temperature)).toBeCloseTo(-8, 9);
    expect([Math.max(...fields.heat_flux), Math.max(...fields.heat_density)]).toEqual(
      [104, 416].map((x) => expect.closeTo(x, 8)),
    );
    expect(report).toContain('2.25 °C');
    expect(report).toContain('−312 W');
  });

  test.each([1, 2, 3, 4])('the errors in a flow fall at the rates of degree %i', async (order) => {
    const { temperature, flux } = await rates(order, 4);
    expect(temperature).toBeGreaterThan(order + 0.7);
    expect(flux).toBeGreaterThan(order - 0.3);
  });

  test('a fast flow is stabilised, keeps its heat balance and is warned of', async () => {
    const { summary, power, probes } = await advection(1000, 8, 2);
    expect(summary.warnings[0]).toMatch(/cell Péclet number reaches 31/);
    expect(power).toBeLessThan(1e-5);
    expect(largest(probes.slice(0, 200), (row) => row.temperature_degc)).toBeLessThan(0.1);
  });
});

describe('heat in time', () => {
  test('a slab follows its series at second order, with its probes at every step', async () => {
    const [coarse, fine] = [
      await slabInTime(20, { order: 3 }),
      await slabInTime(40, { order: 3, method: 'multigrid' }),
    ];
    expect(fine.temperature).toBeLessThan(1e-3);
    expect(fine.power).toBeLessThan(3e-3);
    expect(coarse.temperature / fine.temperature).toBeCloseTo(4, 0);
    expect(coarse.balance).toBeLessThan(1e-10);
    expect(fine.probes).toHaveLength(41 * 11);
  });

  test('steps longer than the time constant do not ring', async () => {
    const settings = thermal([held('xmin', 300)], {
      transient: { duration: 1e6, steps: 8, snapshots: 2 },
      fields: true,
    });
    const { temperatures, fields } = await solveBody(CUBE, { ...settings, solver: { order: 2 } });
    expect(Math.max(...temperatures.map((row) => row.max_degc))).toBeLessThan(300 + 1e-3 * 280);
    expect(temperatures.at(-1).min_degc).toBeCloseTo(300, 3);
    expect(Object.keys(fields).filter((name) => name.startsWith('temp'))).toEqual([
      'temperature_500000s',
      'temperature_1000000s',
    ]);
  });
});

describe('the heat of a wave', () => {
  test("is Mie's absorption, in a lossy coat on an impedance", async () => {
    const { heat, exact } = await heatedSphere('an impedance under a lossy coat', { size: 0.15, solver: { order: 2 } });
    expect(miss(heat[0].leaving_w, exact)).toBeLessThan(0.01);
  });

  test('is what an antenna accepts and does not radiate', async () => {
    const { heat, absorption, exact, accepted } = await heatedDipole(1);
    expect(miss(heat[0].leaving_w, exact)).toBeLessThan(0.01);
    expect(miss(absorption[0].accepted_w, accepted)).toBeLessThan(1e-9);
    expect(Math.min(absorption[0].volume_w, absorption[0].surfaces_w, absorption[0].elements_w)).toBeGreaterThan(
      0.1 * exact,
    );
  });

  test('is reported where it misses the body', async () => {
    const shape = block(
      [0.15, 0.05, 0.05],
      [3, 1, 1],
      (x) => (x < 0.05 ? 'body' : 'metal'),
      (x) => (x === 0.15 ? 'far' : undefined),
    );
    const { absorption, heat, summary } = await solveBody(shape, {
      materials: { lossy: { epsilon: [2, 0.1], thermalConductivity: 1 } },
      regions: { body: 'lossy', metal: 'pec' },
      boundaries: { far: { type: 'impedance', ohms: 100 } },
      study: heatedBy(radar()),
      solver: { order: 1 },
    });
    expect(summary.warnings.join()).toMatch(/is lost where there is no body/);
    expect(miss(heat[0].leaving_w, absorption[0].absorbed_w - absorption[0].outside_w)).toBeLessThan(1e-9);
  });
});

describe('bad input', () => {
  const flow = (velocity) => ({ type: 'flow', region: 'body', velocity });

  test('a piece without a sink is named, with its place, unless the study is transient', async () => {
    const regions = { '*': 'iron', middle: 'air' };
    const { message, path, place } = await refusal(THREE, { ...thermal([held('xmin', 0)]), regions });
    expect(message).toMatch(/^the body of "right".* has no heat sink/);
    expect(path).toEqual(['study', 'conditions']);
    expect(place[0]).toBeGreaterThan(2);
    const { notices } = await checkBody(THREE, {
      ...thermal([held('xmin', 0)], { transient: { duration: 1 } }),
      regions,
    });
    expect(notices[0]).toMatch(/"air" are left out/);
  });

  test.each([
    ['convection that takes no heat', thermal([cooled('*', 0)]), /has no heat sink/],
    ['a fast flow without an inlet', thermal([held('xmin', 0), flow([-1, 0, 0])]), /Hold the inlet/],
    ['kelvins', thermal([held('xmin', '300 K')]), /Write a temperature/],
    ['a temperature below absolute zero', thermal([held('xmin', -300)]), /absolute zero/],
    ['a drive without a port', thermal([], { losses: { type: 'antenna', frequency: 1e9, power: 1 } }), /need a port/],
    [
      'a wave that is not symmetric',
      { ...thermal([], { losses: radar({ theta: 30 }) }), symmetry: { x: 'electric' } },
      /both sides/,
    ],
    ['a probe outside', { ...thermal([held('xmin', 0)]), probes: [{ at: [2, 0, 0] }] }, /lies outside/],
    ['only air', { ...thermal([held('xmin', 0)]), regions: { '*': 'air' } }, /no volume has a material/],
  ])('%s', async (_, settings, message) => {
    expect((await refusal(CUBE, settings)).message).toMatch(message);
  });

  test.each([
    ['thermalConductivity', thermal([held('xmin', 0)])],
    ['density', thermal([held('xmin', 0)], { transient: { duration: 1 } })],
    ['specificHeat', thermal([held('xmin', 0), flow([1, 0, 0])])],
  ])('a material without %s', async (key, settings) => {
    const { path } = await refusal(CUBE, { ...settings, materials: { iron: { ...IRON, [key]: undefined } } });
    expect(path).toEqual(['materials', 'iron', key]);
  });

  test.each([
    ['two temperatures that touch', [held('xmin', 0), held('ymin', 50)], /depends on the mesh/],
    ['a flow without an inlet', [held('xmin', 0), flow([-1e-6, 0, 0])], /Hold the inlet/],
  ])('%s is warned of', async (_, conditions, message) => {
    expect((await checkBody(CUBE, thermal(conditions))).warnings).toEqual([expect.stringMatching(message)]);
  });
});
