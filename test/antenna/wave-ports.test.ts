import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { complex, magnitude, ONE, scale, subtract } from '../../solver/math/complex.ts';
import { SPEED_OF_LIGHT, VACUUM_IMPEDANCE, wavenumber } from '../../solver/math/constants.ts';
import { prepareCase } from '../../solver/studies/prepare.ts';
import { keptSolutions, portModesOf } from '../../solver/studies/waves/views.ts';
import { difference } from '../scattering/cases.ts';
import { shape } from '../scattering/shapes.ts';
import { refusal, scratch } from '../studies/scratch.ts';
import { drive, solveInto, sParameter } from './cases.ts';
import { box, coaxImpedance, delay, guidePhase, line, lineError, mismatchedLine } from './guides.ts';

// In millimetres. Every line runs along z, from the surface "near" to "far".
const [A, B, LENGTH] = [20, 12, 6];
const within = (x0, y0, z0, x1, y1, z1) =>
  `Surface In BoundingBox{${[x0, y0, z0].map((x) => x - 0.01)}, ${[x1, y1, z1].map((x) => x + 0.01)}}`;
const surface = (name, ...bounds) => `Physical Surface("${name}") = ${within(...bounds)};`;
const ENDS = `${surface('near', -99, -99, 0, 99, 99, 0)} ${surface('far', -99, -99, LENGTH, 99, 99, LENGTH)}
  Physical Surface("all") = Surface{:};`;

/** The volume "slab" fills the first 8 mm of its width. */
const rectangular = (more = '') =>
  shape(
    `Box(1) = {0, 0, 0, 8, ${B}, ${LENGTH}}; Box(2) = {8, 0, 0, ${A - 8}, ${B}, ${LENGTH}}; Coherence;
    Physical Volume("slab") = {1}; Physical Volume("rest") = {2}; ${ENDS} ${surface('between', 8, 0, 0, 8, B, LENGTH)}
    ${surface('floor', 0, 0, 0, A, 0, LENGTH)} ${surface('roof', 0, B, 0, A, B, LENGTH)} ${more}`,
    { size: 9 },
  );
const RADII = [2, 2 * Math.exp((200 * Math.PI) / VACUUM_IMPEDANCE)];
const cylinder = (tag, radius) => `Cylinder(${tag}) = {0, 0, 0, 0, 0, ${LENGTH}, ${radius}};`;
const curved = (geo) => shape(`${geo} Physical Volume(1) = Volume{:}; ${ENDS}`, { size: 5, order: 3 });
const coaxial = () =>
  curved(`${cylinder(1, RADII[1])} ${cylinder(2, RADII[0])} BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}`);

const settingsOf = (frequencies, { port, study, boundaries, ...rest } = {}) => ({
  units: 'mm',
  regions: { '*': 'air' },
  boundaries: boundaries ?? { '*': 'pec' },
  ports: ['near', 'far'].map((name) => ({ type: 'wave', surface: name, ...port })),
  study: { type: 'antenna', frequencies, ...study },
  solver: { order: 4 },
  ...rest,
});
const WALLS = { between: 'open', '*': 'pec' };
const inGuide = (changes) => ({ boundaries: WALLS, ...changes });
const solve = async (mesh, frequencies, changes) => (await drive(mesh, settingsOf(frequencies, changes))).network;
const casePath = (mesh, frequencies, changes) =>
  join(
    scratch({ 'case.json': JSON.stringify({ geometry: { mesh }, ...settingsOf(frequencies, changes) }) }),
    'case.json',
  );
const check = (...given) => prepareCase(casePath(...given), {});

describe('a rectangular guide', () => {
  test('passes each mode with its own phase, TE11 before TM11, whichever way it points', async () => {
    const turned = {
      ...box('guide', [0, 0, 0], [A, B, LENGTH]),
      transforms: [{ type: 'rotate', axis: [1, 2, 3], angle: 55 }],
    };
    const settings = {
      port: { modes: 4 },
      meshing: { preset: 'draft' },
      study: { frequencies: 17e9 },
      solver: { order: 3 },
    };
    const [row] = (await line([turned], ['guide.zmin', 'guide.zmax'], settings)).network;
    const phases = [
      [1, 0],
      [0, 1],
      [1, 1],
      [1, 1],
    ].map((mode) => guidePhase([A, B], 17e9, ...mode));
    expect(
      lineError(
        row,
        phases.map((phase) => delay(LENGTH * phase)),
      ),
    ).toBeLessThan(1e-3);
    const slowness = (1000 * phases[2]) / wavenumber(17e9);
    expect((row.line3_real_ohm * slowness) / VACUUM_IMPEDANCE).toBeCloseTo(1, 3);
    expect(row.line4_real_ohm / slowness / VACUUM_IMPEDANCE).toBeCloseTo(1, 3);
  });

  test('has no length when de-embedded to its middle, and shows its mode with one watt', async () => {
    const out = join(scratch(), 'out');
    const changes = inGuide({ port: { deembed: 3, direction: [0, -1, 0] }, study: { keepSolution: true } });
    const [row] = (await solveInto(casePath(rectangular(), 10e9, changes), { out })).network;
    expect(lineError(row, [ONE])).toBeLessThan(1e-5);
    expect((await keptSolutions(out)).hasModes).toBe(true);
    const { points, quantities } = portModesOf(out, 10e9);
    const peak = Math.sqrt((4 * row.line1_real_ohm) / (A * B * 1e-6));
    const errors = Array.from({ length: points.length / 3 }, (_, i) => {
      const exact = points[3 * i + 2] > 1e-3 ? -peak * Math.sin((1000 * Math.PI * points[3 * i]) / A) : 0;
      return Math.hypot(...quantities[1].values.subarray(6 * i, 6 * i + 6).map((x, at) => (at === 2 ? x - exact : x)));
    });
    expect(Math.max(...errors) / peak).toBeLessThan(0.01);
  });

  test('with a slab of tensors obeys the transverse resonance', async () => {
    const diagonal = (x, y, z) => [
      [x, 0, 0],
      [0, y, 0],
      [0, 0, z],
    ];
    const materials = { slab: { epsilon: diagonal(2, 3, 1.5), mu: diagonal(1.2, 1, 1.6) } };
    const [row] = await solve(rectangular(), 7e9, inGuide({ materials, regions: { slab: 'slab', rest: 'air' } }));
    const [k, beta] = [wavenumber(7e9) / 1000, row.beta1_radm / 1000];
    const [inSlab, inAir] = [Math.sqrt(1.6 * (3 * k * k - beta ** 2 / 1.2)), Math.sqrt(beta ** 2 - k * k)];
    expect(inSlab / 1.6 / Math.tan(8 * inSlab) / (inAir / Math.tanh((A - 8) * inAir))).toBeCloseTo(-1, 3);
    expect(lineError(row, [delay(LENGTH * beta)])).toBeLessThan(1e-4);
  });

  test('with magnetic sides and two fillings is a line of two capacitances, down to a low frequency', async () => {
    const boundaries = { floor: 'pec', roof: 'pec', between: 'open', '*': 'pmc' };
    const filled = { materials: { m: { epsilon: [4, 1] } }, regions: { slab: 'm', rest: 'air' } };
    const [row] = await solve(rectangular(), 1e6, { boundaries, ...filled, solver: { order: 2 } });
    const [n, kappa] = [row.beta1_radm, row.alpha1_npm].map((part) => part / wavenumber(1e6));
    expect([n * n - kappa * kappa, 2 * n * kappa]).toEqual([expect.closeTo(2.2, 5), expect.closeTo(0.4, 5)]);
    const exact = scale(complex(n, kappa), (VACUUM_IMPEDANCE * B) / A / (n * n + kappa * kappa));
    expect(difference([complex(row.line1_real_ohm, row.line1_imag_ohm)], [exact])).toBeLessThan(1e-5);
    expect(lineError(row, [delay(row.beta1_radm * LENGTH * 1e-3, row.alpha1_npm * LENGTH * 1e-3)])).toBeLessThan(1e-6);
  });

  test('of poor metal loses what the wall currents say', async () => {
    const boundaries = { ...WALLS, '*': { type: 'conductor', conductivity: 1e6 } };
    const [row] = await solve(rectangular(), 10e9, { boundaries });
    const [k, beta] = [wavenumber(10e9), 1000 * guidePhase([A, B], 10e9)];
    const [a, b, ohms] = [A / 1000, B / 1000, Math.sqrt((k * VACUUM_IMPEDANCE) / 2e6)];
    const alpha = (ohms * (2 * b * Math.PI ** 2 + a ** 3 * k * k)) / (a ** 3 * b * beta * k * VACUUM_IMPEDANCE);
    expect(row.alpha1_npm / alpha).toBeCloseTo(1, 2);
    expect((-row.s21_db * Math.LN10) / 20 / (alpha * LENGTH * 1e-3)).toBeCloseTo(1, 2);
  });

  test('that is open at one end radiates all that it accepts, none of it through the back of its port', async () => {
    const changes = { boundaries: { ...WALLS, far: 'open' }, ports: [{ type: 'wave', surface: 'near' }] };
    const { radiation } = await drive(rectangular(), settingsOf(10e9, { ...changes, solver: { order: 2 } }));
    expect(radiation[0].radiated_power_w / radiation[0].accepted_power_w).toBeCloseTo(1, 3);
    expect(radiation[0].peak_theta_deg).toBeLessThan(20);
  });
});

test('a coax of 100 Ω between 50 Ω is passive and right', async () => {
  const rows = await solve(coaxial(), [1e5, 5e9], { port: { impedance: 50 }, solver: { order: 3 } });
  for (const row of rows) {
    const waves = [sParameter(row, 1, 1), sParameter(row, 2, 1)];
    const exact = mismatchedLine(coaxImpedance(RADII), 50, wavenumber(row.frequency_hz) * LENGTH * 1e-3);
    expect(difference(waves, exact)).toBeLessThan(5e-3);
    expect(Math.hypot(...waves.map(magnitude))).toBeCloseTo(1, 7);
  }
});

test('the two polarisations of a round guide follow the directions of its ports', async () => {
  const ports = [
    { type: 'wave', surface: 'near', modes: 2 },
    { type: 'wave', surface: 'far', direction: [3, 4, 0] },
  ];
  const { network, summary } = await drive(curved(cylinder(1, 10)), settingsOf(10e9, { ports, solver: { order: 3 } }));
  const passed = delay(LENGTH * Math.sqrt((wavenumber(10e9) / 1000) ** 2 - 0.18411838 ** 2));
  [0.6, 0.8].forEach((share, mode) =>
    expect(magnitude(subtract(sParameter(network[0], 3, mode + 1), scale(passed, share)))).toBeLessThan(1e-3),
  );
  expect(summary.warnings).toEqual([expect.stringMatching(/port 2 .* also carries mode 2 above 8.78\d GHz/)]);
});

describe('before anything is solved', () => {
  const cheap = (changes) => inGuide({ solver: { order: 3 }, ...changes });

  test('a mode below its cut-off is refused, unless nothing drives it', async () => {
    const cutOff = (SPEED_OF_LIGHT / (2 * A * 1e6)).toFixed(3);
    expect(await refusal(check(rectangular(), [7e9, 9e9], cheap()))).toContain(
      `port 1 ("near"), at (10, 6, 0) mm, is below cut-off at 7 GHz: its mode 1 propagates only above ${cutOff} GHz`,
    );
    const study = { type: 'rcs', monostatic: { theta: 0, phi: 0 } };
    const ports = [{ type: 'wave', surface: 'near' }];
    await check(rectangular(), 7e9, cheap({ study, ports, boundaries: { ...WALLS, far: 'open' } }));
  });

  test.each([
    ['is not flat', { ports: [{ type: 'wave', surface: 'bent' }] }],
    ['touches no metal', { boundaries: { '*': 'open' } }],
    [
      'is not reciprocal or has no axis',
      {
        materials: {
          m: {
            epsilon: [
              [2, 0, 1],
              [0, 2, 0],
              [1, 0, 2],
            ],
          },
        },
        regions: { '*': 'm' },
      },
    ],
  ])('a port that %s is refused', async (cause, changes) => {
    const bent = `Physical Surface("bent") = {${within(0, 0, 0, A, B, 0)}, ${within(0, 0, 0, 0, B, LENGTH)}};`;
    expect(await refusal(check(rectangular(bent), 10e9, cheap(changes)))).toContain(cause);
  });
});
