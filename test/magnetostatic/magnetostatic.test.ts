import { describe, expect, test } from 'vitest';
import { checkCase } from '../../solver/index.ts';
import { VACUUM_PERMEABILITY as MU } from '../../solver/math/constants.ts';
import { inFolder } from '../scattering/cases.ts';
import { caseOf, coaxialLine, COPPER, gap, matrixOf, meshOf, solveStatic, tubes } from './cases.ts';
import { againstWholeBasis, gaugeErrors } from './systems.ts';

const MAGNETIC = { base: 'pmc', top: 'pmc', side: 'pmc' };

/** Between magnetic walls it is part of an endless one. */
function solenoid(solver, coil = {}, { size = 0.9, order = 2 } = {}) {
  return caseOf(tubes([1, 2], size, order), {
    materials: {
      ...COPPER,
      core: {
        mu: [
          [2, 0, 0],
          [0, 3, 0],
          [0, 0, 5],
        ],
      },
    },
    regions: { v1: 'core', v2: 'copper' },
    boundaries: MAGNETIC,
    study: { coils: [{ region: 'v2', turns: 10, ...coil }] },
    probes: [{ at: [0.2, 0.1, 0.5] }, { at: [1.5, 0, 0.5] }],
    solver,
  });
}

const near = (value, exact, share) => expect(Math.abs(value / exact - 1)).toBeLessThan(share);

describe('against closed forms', () => {
  test('a wire returns through the wall of its can', async () => {
    const file = { ...coaxialLine({ order: 3 }), probes: [{ at: [1.5, 0, 0.5] }, { at: [0.5, 0, 0.5] }] };
    const { inductance, resistance, coils, energy, probes } = await solveStatic(file);
    const exact = (MU / (2 * Math.PI)) * (Math.log(2) + 0.25);
    near(inductance[0].inductance_henry, exact, 1e-3);
    near(resistance[0].resistance_ohm, 1 / (5.8e7 * Math.PI), 1e-3);
    near(coils[0].flux_linkage_weber, 3 * exact, 1e-3);
    near(energy[0].energy_joule, 4.5 * exact, 1e-3);
    near(probes[0].b_y_tesla, (3 * MU) / (2 * Math.PI * 1.5), 1e-2);
    near(probes[1].j_z_am2, 3 / Math.PI, 1e-3);
  });

  test('a stranded winding has an even current, and its core the permeability along the axis', async () => {
    const { inductance, resistance, probes } = await solveStatic(solenoid({ order: 3 }, { axis: [0, 1, -1] }));
    near(inductance[0].inductance_henry, 100 * MU * Math.PI * (5 + 5 / 6), 1e-3);
    near(resistance[0].resistance_ohm, (100 * 3 * Math.PI) / 5.8e7, 1e-3);
    near(probes[0].h_z_am, -10, 2e-3);
    near(probes[0].b_z_tesla, -50 * MU, 2e-3);
    near(probes[1].j_y_am2, -10, 2e-2);
  });

  test('the current of a solid ring crowds inwards', async () => {
    const { resistance, probes } = await solveStatic(solenoid({ order: 3 }, { type: 'solid', turns: 1 }));
    near(resistance[0].resistance_ohm, (2 * Math.PI) / (5.8e7 * Math.log(2)), 2e-3);
    near(probes[0].h_z_am, 1, 2e-3);
  });

  test('the flux of a magnet returns through the air beside it', async () => {
    const file = caseOf(tubes([1, 2], 0.9, 2), {
      materials: { alloy: { mu: 1.5 } },
      regions: { v1: 'alloy', v2: 'air' },
      boundaries: { base: 'pmc', top: 'pmc' },
      study: { magnets: [{ region: 'v1', remanence: [0, 0, '900 mT'] }], fields: true },
      probes: [{ at: [0.2, 0.1, 0.5] }, { at: [1.5, 0, 0.5] }],
      solver: { order: 3 },
    });
    const { probes, energy, fields } = await solveStatic(file);
    // H is the same in both, and the fluxes through the areas π and 3π cancel.
    for (const probe of probes) near(probe.h_z_am, -0.2 / MU, 2e-3);
    near(probes[0].b_z_tesla, 0.6, 2e-3);
    near(energy[0].energy_joule, (4.5 * Math.PI * 0.2 ** 2) / (2 * MU), 2e-3);
    expect(Object.keys(fields)).toEqual(expect.arrayContaining(['B', 'H']));
  });
});

describe('the solvers', () => {
  test('gauged multigrid agrees with a direct solve, in one subdomain or many', async () => {
    const solve = (solver) => solveStatic(solenoid({ refine: 1, ...solver }, {}, { size: 1.5, order: 1 }));
    const direct = await solve({ method: 'direct', order: 1 });
    for (const parts of [1, 12]) {
      const cycled = await solve({ method: 'multigrid', tolerance: 1e-4, schwarz: { parts } });
      expect(cycled.summary.levels[0].solver).toMatch(/hybrid Gauss-Seidel/);
      expect(cycled.summary.iterations).toBeLessThanOrEqual(15);
      expect(gap(matrixOf(cycled), matrixOf(direct))).toBeLessThan(1e-6);
    }
  });

  test('its potential is in the Coulomb gauge, however the multiplier is solved for', async () => {
    const [{ divergence, difference }] = await gaugeErrors(coaxialLine({ refine: 1 }, { size: 1.5, order: 1 }), [1e-9]);
    expect(Math.max(divergence, difference)).toBeLessThan(1e-7);
  });

  test('the reduced basis has the B of the whole one', async () => {
    const { difference, reduced, whole } = await againstWholeBasis(coaxialLine({}, { size: 1.5, order: 1 }), 3);
    expect(difference).toBeLessThan(1e-6);
    expect(reduced).toBeLessThan(0.8 * whole);
  });
});

describe('bad input', () => {
  /** Bars of a frame with two windows, which lie in air. */
  const BARS = { left: [0, 0, 1, 3], middle: [2, 1, 1, 1], right: [4, 0, 1, 3], low: [1, 0, 3, 1], high: [1, 2, 3, 1] };
  const frame = () =>
    meshOf(
      `${Object.values(BARS)
        .map(([x, y, dx, dy], i) => `Box(${i + 1}) = {${x}, ${y}, 0, ${dx}, ${dy}, 1};`)
        .join(' ')}
       Box(8) = {-1, -1, -1, 7, 5, 3}; BooleanDifference(9) = {Volume{8}; Delete;}{Volume{1:5};}; Coherence;
       ${Object.keys(BARS)
         .map((name, i) => `Physical Volume("${name}") = {${i + 1}};`)
         .join(' ')} Physical Volume("air") = {9};
       Physical Surface("near") = Surface In BoundingBox{-0.1, -0.1, -0.1, 1.1, 0.1, 1.1};
       Physical Surface("far") = Surface In BoundingBox{-0.1, 2.9, -0.1, 1.1, 3.1, 1.1};`,
      3,
    );
  const RING = ['left', 'right', 'low', 'high'];
  const ENDS = { region: 'left', from: { surface: 'near' }, to: { surface: 'far' } };
  const onFrame = (coils, more = {}) => caseOf(frame(), { regions: { '*': 'air' }, study: { coils }, ...more });
  const findingOf = async (file) =>
    (
      await inFolder(file, (path) =>
        checkCase(path).then(
          () => ({ findings: [{ message: 'accepted' }] }),
          ({ findings }) => ({ findings }),
        ),
      )
    ).findings[0];

  test.each([
    ['a broken ring', [{ region: ['left', 'low', 'high'] }], {}, /not closed: it is no loop/, 'region'],
    ['loose pieces', [{ region: ['left', 'right'] }], {}, /not closed: it is in 2 pieces/, 'region'],
    ['two loops', [{ region: [...RING, 'middle'] }], {}, /has 2 loops/, 'region'],
    ['an overlap', [{ name: 'a', region: RING }, { region: RING }], {}, /overlaps the coil "a"/, 'region'],
    ['an axis in the plane', [{ region: RING, axis: [1, 0, 0] }], {}, /does not go round this axis/, 'axis'],
    ['a coil of pec', [{ region: RING }], { regions: { left: 'pec', '*': 'air' } }, /perfect conductor/, 'region'],
    ['ends in the air', [ENDS], {}, /not closed: its end at .* hangs in the air/, 'from'],
    ['ends on separate metal', [ENDS], { boundaries: { near: 'pec', far: 'pec' } }, /not closed: no metal joins/, 'to'],
    [
      'a magnetic wall inside',
      [{ region: RING }],
      { boundaries: { near: 'pmc' } },
      /field on both sides/,
      'boundaries',
    ],
  ])('it names %s, with the place', async (_, coils, more, message, key) => {
    const finding = await findingOf(onFrame(coils, more));
    expect(finding.message).toMatch(message);
    expect(finding.path.at(-1)).toBe(key);
    expect(finding.place).toHaveLength(3);
  });

  test('a wire whose metal is joined through a body is closed', async () => {
    const regions = { left: 'pec', right: 'pec', low: 'pec', high: 'pec', '*': 'air' };
    const coil = { region: 'middle', from: { surface: 'low' }, to: { surface: 'high' } };
    expect((await findingOf(onFrame([coil], { regions }))).message).toBe('accepted');
  });

  test('a coil that links a loop of magnetic wall has no finite inductance', async () => {
    const geo = `Torus(1) = {0, 0, 0, 2, 0.9}; Torus(2) = {0, 0, 0, 2, 0.5};
      BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2};};
      Physical Volume("wire") = {2}; Physical Volume("air") = {3}; Physical Surface("skin") = CombinedBoundary{Volume{:};};`;
    const file = caseOf(meshOf(geo, 0.6), {
      regions: { '*': 'air' },
      boundaries: { skin: 'pmc' },
      study: { coils: [{ region: 'wire' }] },
    });
    expect((await findingOf(file)).message).toMatch(/closed loop of magnetic wall/);
  });

  test.each([
    [[], {}, /no coil and no magnet/],
    [[{ region: RING, type: 'solid', turns: 3 }], {}, /a solid coil has the turns that are drawn/],
    [[{ region: 'left', from: { surface: 'near' } }], {}, /Give "to" too/],
    [[{ region: RING }], { materials: { m: { mu: -2 } }, regions: { '*': 'm' } }, /must be above zero/],
    [[{ region: RING }], { symmetry: { x: { type: 'electric' } } }, /no symmetry plane/],
  ])('%j with %j is refused', async (coils, more, message) => {
    expect((await findingOf(onFrame(coils, more))).message).toMatch(message);
  });
});
