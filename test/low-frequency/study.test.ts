import { describe, expect, test } from 'vitest';
import { complex } from '../../solver/math/complex.ts';
import { VACUUM_PERMEABILITY as MU } from '../../solver/math/constants.ts';
import { COPPER, distance, errorOf, impedanceOf, solveLow } from './cases.ts';
import { LINE, lineCase, lineImpedance } from './line.ts';

const solve = (changes) => solveLow(lineCase(changes));
const OPEN = { end: 'pmc' };
const SHORT = complex(0);
const materials = {
  copper: { conductivity: COPPER },
  sea: { conductivity: 4, epsilon: 80 },
  poor: { conductivity: 1e-5 },
};
const slab = (type, more) => ({ region: 'slab', type, from: { surface: 'floor' }, to: { surface: 'roof' }, ...more });

function expectLine({ impedance, losses }, line, tolerance) {
  impedance.forEach((row, i) => {
    const frequency = row.frequency_hz || 1e-9;
    const exact = lineImpedance(frequency, line(frequency));
    expect(errorOf(row.inductance_henry, exact.im / (2 * Math.PI * frequency))).toBeLessThan(tolerance);
    expect(Math.abs(row.resistance_ohm - exact.re)).toBeLessThanOrEqual(
      tolerance * Math.abs(exact.re) + 1e-14 * Math.abs(exact.im),
    );
    expect(Math.abs(2 * losses[i].total_w - row.resistance_ohm)).toBeLessThanOrEqual(1e-6 * row.resistance_ohm);
  });
}

describe("a port sees the telegrapher's line", () => {
  test('shorted, from DC to where displacement current counts', async () => {
    const results = await solve({ study: { frequencies: [0, 1e-6, '30 MHz'] } });
    expectLine(results, () => ({ load: SHORT }), 1e-4);
    expect(results.impedance.map(({ q }) => q)).toEqual([0, 1e15, 1e15]);
    expect(results.summary.warnings).toEqual([]);
  });

  test('open, and full of seawater', async () => {
    const study = { frequencies: [0, '100 kHz'] };
    const results = await solve({ study, materials, regions: { '*': 'sea' }, boundaries: OPEN });
    expectLine(results, () => ({ ...materials.sea, load: Infinity }), 1e-3);
  });

  test('with resistive plates, a lossy core and a capacitor', async () => {
    const [plate, ferrite] = [{ type: 'impedance', ohms: 1e-3 }, { mu: [20, 3] }];
    const results = await solve({
      study: { frequencies: [1e-3, '1 MHz'] },
      materials: { ferrite },
      regions: { '*': 'ferrite' },
      boundaries: { floor: plate, roof: plate },
      elements: [{ surface: 'end', capacitance: '1 nF', direction: [0, 0, 1] }],
    });
    const capacitor = (frequency) => complex(0, -1 / (2 * Math.PI * frequency * 1e-9));
    expectLine(results, (f) => ({ mu: complex(20, -3), ohms: complex(1e-3), load: capacitor(f) }), 1e-4);
  });
});

test('floating copper is an equipotential, in air and in poor ground, however low the frequency', async () => {
  for (const medium of ['air', 'poor']) {
    const between = (block) =>
      solve({ study: { frequencies: 1e-3 }, materials, regions: { '*': medium, block }, boundaries: OPEN });
    const [[copper], [perfect]] = [(await between('copper')).impedance, (await between('pec')).impedance];
    expect(distance(impedanceOf(copper), impedanceOf(perfect))).toBeLessThan(1e-9);
  }
});

describe('a slab from floor to roof', () => {
  const [{ width, height }, thickness] = [LINE, LINE.slab[1] - LINE.slab[0]];
  const steady = height / (COPPER * width * thickness);
  const beyond = (MU * height * (1 - LINE.slab[1])) / width;
  const asCoil = (coil, study, rest) =>
    solve({
      study: { coils: [coil], ...study },
      materials,
      regions: { slab: 'copper' },
      boundaries: { start: 'pmc' },
      ports: [],
      ...rest,
    });

  test('has the skin effect of a plate if it is solid, and the orders rise to meet it', async () => {
    const depths = 4;
    const frequency = (depths / thickness) ** 2 / (Math.PI * MU * COPPER);
    const { impedance, losses } = await asCoil(slab('solid'), { frequencies: [0, frequency] }, { solver: {} });
    const ratio =
      (depths * (Math.sinh(2 * depths) + Math.sin(2 * depths))) / (Math.cosh(2 * depths) - Math.cos(2 * depths));
    expect(errorOf(impedance[0].resistance_ohm, steady)).toBeLessThan(1e-9);
    expect(errorOf(impedance[0].inductance_henry, beyond + (MU * height * thickness) / (3 * width))).toBeLessThan(1e-9);
    expect(errorOf(impedance[1].resistance_ohm, ratio * steady)).toBeLessThan(5e-3);
    expect(errorOf(2 * losses[1].region_slab_w, impedance[1].resistance_ohm)).toBeLessThan(1e-6);
  });

  test('has none if it is stranded, and its fields follow its current', async () => {
    const probes = [{ at: [0.75, 0.2, 0.15] }];
    const results = await asCoil(slab('stranded', { turns: 10, current: 2 }), { frequencies: '1 kHz' }, { probes });
    const [[row], [fields], density] = [results.impedance, results.probes, 20 / (width * thickness)];
    expect(errorOf(row.resistance_ohm, 100 * steady)).toBeLessThan(1e-9);
    expect(errorOf(results.losses[0].winding_1_w, 2 * row.resistance_ohm)).toBeLessThan(1e-9);
    const inside = 0.75 - LINE.slab[0];
    const flux = (MU * density * (thickness ** 2 - inside ** 2)) / 2 + (20 * beyond) / height;
    const exact = {
      j_z_real_am2: density,
      h_y_real_am: density * inside,
      b_y_real_tesla: MU * density * inside,
      loss_wm3: density ** 2 / (2 * COPPER),
    };
    for (const [key, value] of Object.entries(exact)) expect(errorOf(fields[key], value)).toBeLessThan(1e-6);
    // A quadratic is just beyond these elements.
    expect(errorOf(fields.e_z_imag_vm, -2e3 * Math.PI * flux)).toBeLessThan(0.03);
  });

  test('is shielded from a port in the same way from either side', async () => {
    const study = { frequencies: 0.3, coils: [slab('solid')] };
    const { impedance, losses } = await solve({ study, materials, regions: { slab: 'copper' } });
    expect(distance(impedanceOf(impedance[1]), impedanceOf(impedance[2]))).toBeLessThan(1e-9);
    expect(losses.map(({ port }) => port)).toEqual([0, 1]);
    losses.forEach((row, i) => expect(errorOf(2 * row.total_w, impedance[3 * i].resistance_ohm)).toBeLessThan(1e-6));
  });
});

describe('every solver agrees with the direct one', () => {
  const lossy = { materials, regions: { slab: 'sea', block: 'copper' }, boundaries: OPEN };
  const expected = new Map();
  test.each([
    ['auto', 'multigrid', lossy],
    ['auto', 'schwarz', lossy],
    ['two-level', 'auto', lossy],
    ['alternating', 'auto', lossy],
    ['gcr', 'auto', lossy],
    ['mixed', 'auto', undefined],
  ])('%s by %s', async (algorithm, method, physics) => {
    const frequencies = physics ? [10] : [0, '30 MHz'];
    if (!expected.has(physics)) expected.set(physics, await solve({ ...physics, study: { frequencies } }));
    const { impedance, summary } = await solve({
      ...physics,
      study: { frequencies, algorithm },
      solver: { order: 2, method },
    });
    expect(summary.iterations).toBeGreaterThan(0);
    expected.get(physics).impedance.forEach((row, i) => {
      expect(errorOf(impedance[i].inductance_henry, row.inductance_henry)).toBeLessThan(1e-6);
      expect(Math.abs(impedance[i].resistance_ohm - row.resistance_ohm)).toBeLessThanOrEqual(1e-6 * row.resistance_ohm);
    });
  });
});

test('warns of a coarse skin and of air that is not small', async () => {
  const { summary } = await solve({ study: { frequencies: '100 MHz' }, materials, regions: { block: 'copper' } });
  expect(summary.warnings.join()).toMatch(/0.33 wavelengths across.*skin depth of "copper" is 0.0000066 m/);
});

test.each([
  [{ study: { frequencies: -1 } }, /is negative/],
  [{ ports: [] }, /no coil and no port/],
  [{ study: { frequencies: 0 }, boundaries: OPEN }, /port 1 .* not closed by conductors/],
  [
    { study: { frequencies: 0 }, boundaries: { roof: { type: 'conductor', conductivity: COPPER } } },
    /skin depths thick/,
  ],
  [{ boundaries: { end: 'absorbing' } }, /absorbs waves/],
  [{ ports: [{ type: 'wave', surface: 'start' }] }, /wave port/],
  [{ study: { frequencies: 1, coils: [slab('solid')] } }, /does not conduct/],
  [{ study: { frequencies: 1, coils: [slab('stranded')] }, boundaries: OPEN }, /not closed/],
  [{ study: { frequencies: 1, algorithm: 'mixed' }, materials, regions: { slab: 'sea' } }, /the region "slab"/],
  [{ study: { frequencies: 1, algorithm: 'gcr' }, solver: { method: 'direct' } }, /method is direct/],
])('refuses %j', (changes, cause) => expect(solve({ study: { frequencies: 1 }, ...changes })).rejects.toThrow(cause));
