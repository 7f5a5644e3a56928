import { expect, test } from 'vitest';
import { METAL, UNNAMED } from '../../solver/maxwell/model.ts';
import { boundingBox } from '../../solver/mesh/mesh.ts';
import { load, MESH, refusal } from './scratch.ts';

/** What each element of a group was given. */
function given(model, name) {
  const { dimension, parts } = model.mesh.groups.find((group) => group.name === name);
  const isVolume = dimension === 3;
  const [elements, indices] = isVolume
    ? [model.mesh.tetrahedra, model.cellMaterial]
    : [model.mesh.triangles, model.triangleBoundary];
  const own = [...indices].filter((_, element) => parts.includes(elements.parts[element]));
  return own.map((index) => (index < 0 ? index : isVolume ? model.materials[index].name : model.boundaries[index]));
}

const material = async (glass, files = {}) => (await load({ materials: { glass } }, files)).model.materials[0].at(3e9);
const near = (re, im) => ({ re: expect.closeTo(re, 9), im: expect.closeTo(im, 9) });

test('groups go by name or number, and "*" takes the rest', async () => {
  const boundaries = { 13: { type: 'sheet', ohms: '0.2 kohm' }, 'outer skin': { type: 'impedance', ohms: [5, -7] } };
  const { model } = await load({ regions: { '*': 'air', 2: 'pec' }, boundaries });
  expect([given(model, 'upper'), given(model, 'lower'), given(model, 'between')]).toEqual([
    ['air'],
    [METAL],
    [UNNAMED],
  ]);
  const impedances = (group) => given(model, group).map(({ type, ohms }) => [type, ohms(1e9)]);
  expect(impedances('fin')).toEqual([['sheet', { re: 200, im: 0 }]]);
  expect(impedances('outer skin')).toEqual([['impedance', { re: 5, im: -7 }]]);
  expect(boundingBox(model.mesh).max).toEqual([0.001, 0.001, 0.001]);
});

test('groups may overlap where they agree, and refinement keeps them', async () => {
  const boundaries = { '*': { type: 'impedance', ohms: 0 } };
  const { model, solver } = await load({
    regions: { all: 'glass', upper: 'glass' },
    boundaries,
    solver: { refine: 1, order: '1 + 2' },
  });
  expect(given(model, 'all')).toEqual(Array(16).fill('glass'));
  expect(given(model, 'between')).toEqual(Array(4).fill({ type: 'pec' }));
  expect(solver).toMatchObject({ method: 'auto', order: 3, refine: 1 });
});

test('a mesh without physical groups needs "*"', async () => {
  const bare = MESH.replace(/\$PhysicalNames[^]*Names\n/, '').replace(
    /\$Elements[^]*/,
    '$Elements\n1\n1 4 2 0 1 1 2 3 4\n$EndElements\n',
  );
  const loadWith = (regions) => load({ regions, boundaries: {} }, { 'model.msh': bare });
  expect([...(await loadWith({ '*': 'glass' })).model.cellMaterial]).toEqual([0]);
  expect(await refusal(loadWith({ 1: 'glass' }))).toContain('no physical volume groups: write "*"');
  expect(await refusal(loadWith({}))).toContain('in no physical group at (0.25, 0.25, 0.25) mm. Add such as "*"');
});

test.each([
  [
    { regions: { uper: 'glass' } },
    'Did you mean "upper"? Its volume groups are "upper" (1), "lower" (2), "all" (3), "unmeshed" (4).',
  ],
  [{ regions: { fin: 'glass' } }, 'belongs under "boundaries"'],
  [{ regions: { unmeshed: 'glass' } }, 'no volume elements in "unmeshed". Mesh it with gmsh -3'],
  [{ regions: { upper: 'glass' } }, 'regions: there is no material for the volume "lower" (2)'],
  [{ regions: { all: 'glass', upper: 'air' } }, 'regions.upper: the groups "all" and "upper" share elements'],
  [{ regions: { '*': 'glas' } }, 'regions["*"]: there is no material "glas". Did you mean "glass"?'],
  [{ boundaries: {} }, 'boundaries: the surface "fin" (13) touches no volume'],
  [{ boundaries: { fin: { type: 'impedance', ohms: [-1, 0] } } }, 'boundaries.fin.ohms: -1 is negative'],
  [{ materials: { pec: {} } }, 'built in'],
])('%j is refused', async (changes, message) => expect(await refusal(load(changes))).toContain(message));

test('every form of material reaches the model with the sign of exp(+jωt)', async () => {
  expect((await material({ epsilon: [4, 1], lossTangent: 0.25 })).epsilon[4]).toEqual(near(4, -2));
  expect((await material({ conductivity: '2 * pi * f / (eta0 * c0)' })).epsilon[0]).toEqual(near(1, -1));
  expect((await material({ mu: [2, [3, 1], 4] })).mu.filter(({ re }) => re)).toEqual([
    near(2, 0),
    near(3, -1),
    near(4, 0),
  ]);
  const { mu } = await material({
    mu: [
      [2, [0, 0.5], 0],
      [[0, -0.5], 2, 0],
      [0, 0, 1],
    ],
  });
  expect([mu[1], mu[3]]).toEqual([near(0, -0.5), near(0, 0.5)]);
  const debye = { type: 'debye', infinity: 2, poles: [{ delta: 6, time: '1 / (2 * pi * f)' }] };
  expect((await material({ epsilon: debye })).epsilon[0]).toEqual(near(5, -3));
  const lorentz = { type: 'lorentz', poles: [{ delta: 2, frequency: 'f', width: 'f / 4' }] };
  expect((await material({ mu: lorentz })).mu[0]).toEqual(near(1, -8));
  const tabulated = await material({ table: 't.csv' }, { 't.csv': '4e9,2,0,3,1\n2e9,4,1,5,0' });
  expect([tabulated.epsilon[0], tabulated.mu[0]]).toEqual([near(3, -0.5), near(4, -0.5)]);
});

test.each([
  [{ epsilon: [4, -1] }, 'glass.epsilon: [4, -1] is a gain medium. The sign convention is exp(+jωt)'],
  [{ lossTangent: -0.1 }, 'glass.lossTangent: -0.1 is negative'],
  [
    {
      mu: [
        [2, [0, 1], 0],
        [[0, 1], 2, 0],
        [0, 0, 1],
      ],
    },
    'glass.mu: this medium has gain at 3 GHz',
  ],
  [{ mu: 0 }, 'zero or singular'],
  [
    {
      table: [
        [1e9, 4, 0],
        [2e9, 4, 0],
      ],
    },
    'glass.table: the table runs from 1 GHz to 2 GHz, and the study asks for 3 GHz',
  ],
  [{ epsilon: 2, table: [[3e9, 4, 0]] }, 'the table gives epsilon too'],
])('the material %j is refused', async (glass, message) => expect(await refusal(material(glass))).toContain(message));
