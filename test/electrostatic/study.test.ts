import { describe, expect, test } from 'vitest';
import { VACUUM_PERMITTIVITY } from '../../solver/math/constants.ts';
import { checkCase } from '../../solver/index.ts';
import { inFolder } from '../scattering/cases.ts';
import { caseOn, charge, efficiency, layeredPlates, shell, slabs, stripline, withStudy } from './cases.ts';

function expectWithin(row, stem, exact, width) {
  const [lower, upper] = ['lower', 'upper'].map((end) => row[`${stem}_${end}_farad`]);
  expect(lower).toBeLessThanOrEqual(exact);
  expect(upper).toBeGreaterThanOrEqual(exact);
  expect(upper - lower).toBeLessThan(width * Math.abs(exact));
}

const STACK = slabs([0.2, 0.5, 1]);
const stack = (conductors, rest = {}) => caseOn(STACK, 1, { conductors }, { solver: { order: 1 }, ...rest });
const PLATES = [{ surface: 'z3' }, { surface: 'z0', role: 'ground' }];

test('layers between plates are capacitors in series, with a uniform D', async () => {
  const { file, exact } = layeredPlates();
  file.study.conductors[0].voltage = '2 kV';
  const probes = [{ at: [0.3, 0.4, 0.1] }, { at: [0.3, 0.4, 0.4] }];
  const run = await charge({ ...withStudy(file, { fields: true }), probes, solver: { order: 2 } });
  expectWithin(run.matrix[0], 'capacitance', exact, 1e-9);
  expect(run.conductors[0].charge_coulomb / (2000 * exact)).toBeCloseTo(1, 9);
  expect(run.energy.energy_joule / (2e6 * exact)).toBeCloseTo(1, 9);
  for (const probe of run.probes) expect(probe.d_z_coulombm2 / (2000 * exact)).toBeCloseTo(-1, 8);
  const [, { potential_v, e_z_vm, error_vm }] = run.probes;
  expect(potential_v).toBeCloseTo(2000 + 0.1 * e_z_vm, 5);
  expect(error_vm / -e_z_vm).toBeLessThan(1e-5);
  expect(Object.keys(run.fields)).toEqual(expect.arrayContaining(['potential', 'E', 'D', 'error']));
});

test('a sheet has a charge on each side, and a floating one divides the voltage', async () => {
  const conductors = [{ surface: 'z2', role: 'floating' }, { surface: 'z1' }, { surface: 'z3', voltage: 8 }];
  const run = await charge(stack([...conductors, { surface: '*', role: 'ground' }], { boundaries: { z0: 'pec' } }));
  const [below, above] = [0.2, 0.8].map((gap) => VACUUM_PERMITTIVITY / gap);
  expect(run.matrix.map(({ row, column }) => `${row}${column}`)).toEqual(['22', '23', '32', '33']);
  [below + above, -above, -above, above].forEach((exact, i) => expectWithin(run.matrix[i], 'capacitance', exact, 1e-8));
  [below, above].forEach((exact, i) => expectWithin(run.matrix[i], 'mutual', exact, 1e-8));
  expect(run.conductors[0]).toMatchObject({ conductor: 1, voltage_v: expect.closeTo(3, 8), charge_coulomb: 0 });
});

test('a conducting volume joins the terminal that it touches, and an electric plane doubles the energy', async () => {
  const rest = { materials: { brine: { conductivity: 4 } }, regions: { '*': 'air', slab3: 'brine' } };
  const { matrix, energy } = await charge(stack([{ surface: 'z3' }], { ...rest, symmetry: { z: 'electric' } }));
  expectWithin(matrix[0], 'capacitance', VACUUM_PERMITTIVITY / 0.5, 1e-9);
  expect(energy.energy_joule / matrix[0].capacitance_farad).toBeCloseTo(1, 9);
});

test.each([
  ['ground', 1, 0.25],
  ['open', 2, 0.01],
])('a sphere with the outer faces "%s" lies within its bounds at order %i', async (outer, order, width) => {
  const { file, exact } = shell(0.7, outer, 4);
  const { matrix, energy, summary } = await charge({ ...file, solver: { order } });
  expectWithin(matrix[0], 'capacitance', exact, width);
  expect(efficiency(energy, exact / 2)).toBeLessThan(1.5);
  expect(summary.warnings.join()).toMatch(order === 1 ? /only known within .*Raise the order/ : /open face at .* only/);
});

test('a sharp rim is graded, and the bound outlasts a rough solve', async () => {
  const { file, exact } = stripline();
  const solve = (grading, more) => charge({ ...withStudy(file, { grading }), solver: { order: 2, ...more } });
  const [plain, rough] = [await solve(0), await solve(0, { method: 'multigrid', tolerance: 0.1 })];
  const width = (plain.matrix[0].capacitance_upper_farad - plain.matrix[0].capacitance_lower_farad) / exact;
  expectWithin((await solve('auto')).matrix[0], 'capacitance', exact, width / 2);
  expect(rough.summary.residual).toBeGreaterThan(1e-3);
  expectWithin(rough.matrix[0], 'capacitance', exact, 0.5);
});

describe('a bad model is named before the solve', () => {
  const check = (file) => inFolder(file, checkCase).catch((error) => error.findings[0]);
  const apart = slabs([1], 'Box(9) = {3, 0, 0, 1, 1, 1}; Physical Volume("pebble") = {9};');
  const hollow = `Box(1) = {0, 0, 0, 3, 3, 3}; Box(2) = {1, 1, 1, 1, 1, 1}; Mesh.MeshSizeMin = 3;
    BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };`;
  const inHollow = () => caseOn(hollow, 1, { conductors: [{ surface: 'surface 1' }] });
  const top = [{ surface: 'z1' }, { surface: 'z0' }];
  const metalIn = (name) => ({ regions: { '*': 'air', [name]: 'pec' } });

  test.each([
    [/surface "z1" at .* is a floating conductor/, () => stack(PLATES, { boundaries: { z1: 'pec' } })],
    [/volume "slab2" at .* is a floating conductor/, () => stack(PLATES, metalIn('slab2'))],
    [/unmeshed hollow.* floating conductor/, inHollow],
    [/"z1" and "z0" are joined by the volume "slab1"/, () => stack(top, metalIn('slab1'))],
    [/"slab2" and "z1" touch at/, () => stack([{ surface: 'slab2' }, { surface: 'z1' }])],
    [/"z3" and the grounded outer faces touch/, () => withStudy(stack(PLATES), { outer: 'ground' })],
    [/potential has no reference: the field of "z3"/, () => stack([PLATES[0], { surface: 'z1', role: 'floating' }])],
    [/volume "pebble" at .* touches no conductor/, () => caseOn(apart, 1, { conductors: top })],
    [/magnetic wall inside the volume/, () => stack(PLATES, { boundaries: { z1: 'pmc' } })],
    [/open face at .* does not face away/, () => ({ ...inHollow(), boundaries: { '*': 'open' } })],
  ])('%s', async (message, file) => {
    expect(await check(file())).toMatchObject({
      message: expect.stringMatching(message),
      path: expect.any(Array),
      place: expect.any(Array),
    });
  });

  test.each([
    [/none of these is a terminal/, () => stack([PLATES[1]])],
    [/finds its own voltage/, () => stack([...PLATES, { surface: 'z1', role: 'floating', voltage: 1 }])],
    [/no surface "z9"/, () => stack([{ surface: 'z9' }])],
    [/no volume reaches this plane/, () => stack(PLATES, { ground: { z: -1 } })],
    [/positive in every direction/, () => stack(PLATES, { materials: { m: { epsilon: -2 } }, regions: { '*': 'm' } })],
  ])('%s', async (message, file) => expect((await check(file())).message).toMatch(message));
});
