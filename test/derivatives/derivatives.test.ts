import { expect, test } from 'vitest';
import { readCase } from '../../solver/case/read.ts';
import { qualifies, slopesOf } from '../../solver/design/derivatives.ts';
import { readVariable } from '../../solver/design/variables.ts';
import { checkCase } from '../../solver/index.ts';
import { VACUUM_IMPEDANCE } from '../../solver/math/constants.ts';
import { rowsOf } from '../../solver/results/rows.ts';
import { inFolder } from '../scattering/cases.ts';
import { cell, derivativeErrors, dipole, guide, mirroredStack, stack, tablesOf } from './cases.ts';

const asking = (file, derivatives, rest = {}) => ({ ...file, ...rest, study: { ...file.study, derivatives } });

test.each([
  ['echoes over a ground and in a symmetry plane, by a permittivity and a reactance', mirroredStack, 'er'],
  ['S of a guide, by a wall', guide, 'metal'],
  ['S of a dipole in air', dipole, 'film'],
  ['a one-way cell off the normal', cell, 'kappa'],
])('the derivatives are those of central differences: %s', async (_, file, name) => {
  expect((await derivativeErrors(file(), [name]))[name]).toBeLessThan(1e-6);
});

test('a film in air has the slopes of its closed form, by a parameter in kiloohms and at a loss of zero', async () => {
  const base = cell({ parameters: { film: '0.3 kohm', loss: 0 }, materials: { ferrite: { epsilon: [1, 'loss'] } } });
  const file = { ...base, study: { type: 'periodic', frequencies: 1e9 }, solver: { order: 2 } };
  const { tables, given } = await tablesOf(asking(file, ['film', 'loss']));
  const table = tables.find(({ name }) => name === 'periodic');
  const column = table.columns.find(({ key }) => key === 'reflection_te_db');
  const variable = readVariable(given, 'film', [], given.place);
  // Γ = −η / (2R + η), and a thin slab under the film adds kd ε″ to its η / R.
  const { ofColumn } = slopesOf({ table, column, rows: [0] }, variable, tables, given.scope);
  expect(ofColumn[0] / (-40 / Math.LN10 / (600 + VACUUM_IMPEDANCE))).toBeCloseTo(1, 4);
  const [row] = rowsOf(tables.find(({ name }) => name === 'periodic-derivatives'));
  const [kd, through] = [(2 * Math.PI * 0.004) / 0.299792458, 600 / (600 + VACUUM_IMPEDANCE)];
  const size = Math.hypot(row.reflection_te_by_loss_real, row.reflection_te_by_loss_imag);
  expect(size / ((through ** 2 * Math.sin(kd)) / 2)).toBeCloseTo(1, 4);
});

test.each([
  ['an unknown name', () => asking(stack(), ['err']), /"err" is not a parameter. Did you mean "er"/],
  [
    'one that sets the frequency through another',
    () => asking(stack({}, { frequencies: 'f' }), ['er'], { parameters: { ...stack().parameters, f: 'er * 100 MHz' } }),
    /"er" sets study.frequencies/,
  ],
  ['one that nothing uses', () => asking(guide({ parameters: { er: 2, metal: 9, x: 1 } }), ['x']), /no material/],
  ['a resistance of zero', () => asking(dipole({ parameters: { er: 4, film: 0 } }), ['film']), /so is metal/],
  ['the filling of a port', () => asking(guide({ regions: { '*': 'filling' } }), ['er']), /wave port "in"/],
  [
    'the wall of a port',
    () => asking(guide({ boundaries: { floor: 'pec', walls: guide().boundaries.floor } }), ['metal']),
    /wave port "in"/,
  ],
  [
    'a half space',
    () => asking(cell({ materials: { ferrite: {}, air: { epsilon: '1 + kappa' } } }), ['kappa']),
    /in which the plane waves come/,
  ],
  [
    'a one-way medium',
    () =>
      asking(dipole({ parameters: { film: 5, kappa: 0.2 }, materials: { glass: cell().materials.ferrite } }), ['film']),
    /"glass" is not symmetric/,
  ],
])('%s is refused', async (_, file, message) => {
  await inFolder(file(), (path) => expect(checkCase(path)).rejects.toThrow(message));
});

test('a design gets derivatives only where every point has them', async () => {
  const verdict = async (file, name, values) => {
    const { given } = await inFolder(file, async (path) => ({ given: await readCase(path) }));
    return qualifies(given, readVariable(given, name, [], given.place), values);
  };
  const band = { type: 'antenna', frequencies: { from: 2e8, to: 4e8, count: 41 } };
  const verdicts = [
    await verdict(dipole(), 'film', [1, 50]),
    await verdict(dipole(), 'film', [0, 50]),
    await verdict(dipole({ study: band }), 'film'),
    await verdict(guide(), 'er'),
    await verdict(cell(), 'film'),
  ];
  expect(verdicts).toEqual([true, false, false, false, true]);
});
