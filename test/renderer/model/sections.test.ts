import { answers } from './fake-host.ts';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createPinia, disposePinia, setActivePinia } from 'pinia';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { useCase } from '../../../renderer/model/case.ts';
import { addStep, arrangeSteps, renameStep, stepNameFault } from '../../../renderer/model/graded.ts';
import { groupNamed, stateOf } from '../../../renderer/model/groups.ts';
import { deleteMaterial, renameMaterial } from '../../../renderer/model/materials.ts';
import { useProject } from '../../../renderer/model/project.ts';
import { useScene } from '../../../renderer/model/scene.ts';
import { isStale } from '../../../renderer/model/stale.ts';
import { useAssigning } from '../../../renderer/setup/assigning.ts';
import { cutOutline, cutPlaneOf } from '../../../renderer/viewport/section/cut.ts';
import { blocksOf, nearFieldOf } from '../../../renderer/viewport/section/near-field.ts';
import { readCase } from '../../../solver/case/read.ts';
import { unpack } from '../../../solver/results/packed.ts';
import { tableOf } from '../../../solver/results/rows.ts';
import { buildScene } from '../../../solver/scene/scene.ts';
import { judgeCase } from '../../../solver/service/check.ts';
import { writeScene } from '../../../solver/service/meshes.ts';
import { drawMesh } from '../../../solver/studies/section/of-mesh.ts';
import { BLOCKS, fileOf, vectors } from '../../scene/shapes.ts';
import { overlappingMesh, ringMesh } from '../../section/flat-meshes.ts';
import { scratch, writeCase } from '../../studies/scratch.ts';

const RCS = { type: 'rcs', frequencies: '3 GHz', monostatic: { theta: 0, phi: 0 } };
const SECTION = { type: 'section', frequencies: '3 GHz', monostatic: { phi: 0 }, accuracy: 1e-2 };
const caseOn = (mesh, rest = {}) => ({
  units: 'mm',
  geometry: { mesh },
  materials: { glass: { epsilon: 4 } },
  study: SECTION,
  ...rest,
});
const errorsOf = async (draft) =>
  (await judgeCase(writeCase(JSON.stringify(draft)))).problems.filter(({ severity }) => severity === 'error');

let pinia;
afterEach(() => pinia && disposePinia(pinia));

async function open(draft) {
  const out = join(scratch(), 'scene');
  await writeScene(draft.geometry.mesh, out, () => undefined);
  answers.scene = () => unpack(readFileSync(out));
  setActivePinia((pinia = createPinia()));
  useProject().load({ folder: '/flat', document: { case: draft, view: {} }, runs: [] });
  const [model, meshes] = [useCase(), useScene()];
  await vi.waitFor(() => expect(meshes.scene).toBeDefined(), { timeout: 20_000, interval: 5 });
  const give = (dimension, key, value) => useAssigning().give(groupNamed(meshes.scene, dimension, key), value);
  const valueOf = (dimension, key) =>
    stateOf(model.draft, meshes.scene, groupNamed(meshes.scene, dimension, key)).value;
  return { model, meshes, give, valueOf };
}

/** The radii at which the solver puts each kind of wall, in millimetres. */
async function wallsOf(draft) {
  const { pieces, walls } = drawMesh(await readCase(writeCase(JSON.stringify(draft))), {}).drawing;
  const named = pieces.flatMap(({ curve: [[u, v]], wall }) =>
    wall === undefined ? [] : `${walls[wall].entry} ${u > 0.012 ? 'strip' : Math.round(1000 * Math.hypot(u, v))}`,
  );
  return [...new Set(named)].sort();
}

describe('a flat mesh', () => {
  test.each(['msh41', 'msh22'])('in %s, the solver finds the walls that the tree shows', async (format) => {
    const { model, meshes, give, valueOf } = await open(caseOn(ringMesh({ format })));
    const physical = meshes.scene.groups.filter((group) => group.physical);
    expect(physical.map(({ dimension, key }) => `${dimension} ${key}`).sort()).toEqual([
      '2 3',
      '2 round',
      '2 wall',
      '3 ring',
    ]);
    expect(await errorsOf(model.draft)).toMatchObject([{ path: ['regions', 'ring'] }]);

    give(3, 'ring', 'glass');
    expect([model.draft.regions, valueOf(2, 'wall'), valueOf(2, '3')]).toEqual([{ ring: 'glass' }, 'pec', 'open']);
    expect(await wallsOf(model.draft)).toEqual(['pec 7']);

    give(2, 'round', 'absorbing');
    give(2, 'wall', 'pmc');
    give(2, '3', 'pec');
    expect(await wallsOf(model.draft)).toEqual(['absorbing 10', 'pec strip', 'pmc 7']);
  });

  test('without groups, its entities are assigned', async () => {
    const { model, give } = await open(caseOn(ringMesh({ grouped: false })));
    give(3, 'surface 3', 'glass');
    give(2, 'curve 101', 'pmc');
    expect(await wallsOf(model.draft)).toEqual(['pec 7', 'pmc strip']);
  });

  test('keeps the assignments of both kinds of study', async () => {
    const sheets = { '*': 'pec', 1: { type: 'coated', layers: [{ material: 'glass', thickness: 1 }] } };
    const { model, give, valueOf } = await open(caseOn(ringMesh(), { study: RCS, boundaries: sheets }));
    const first = model.draft;
    model.set('Type', ['study'], SECTION);
    expect([valueOf(3, 'ring'), valueOf(2, '3')]).toEqual([undefined, 'open']);
    give(3, 'ring', 'glass');
    give(2, 'wall', 'pmc');
    const second = model.draft;
    expect(await errorsOf(second)).toEqual([]);

    model.set('Type', ['study'], RCS);
    expect([model.draft.regions, model.draft.boundaries]).toEqual([undefined, sheets]);
    expect([isStale(first, model.draft), await errorsOf(model.draft)]).toEqual([false, []]);
    useProject().undo();
    expect(model.draft).toEqual(second);

    // Another plane cuts the surfaces as sheets.
    model.set('Plane', ['study', 'plane'], 'yz');
    expect(valueOf(2, 'ring')).toBe('coated');
    model.edit('Rename', (draft) => renameMaterial(draft, 'glass', 'quartz'));
    model.set('Plane', ['study', 'plane'], 'xy');
    expect([valueOf(3, 'ring'), valueOf(2, 'wall')]).toEqual(['quartz', 'pmc']);
    model.edit('Delete', (draft) => deleteMaterial(draft, 'quartz'));
    expect(model.draft.setAside).toEqual({ boundaries: { '*': 'pec', 1: 'pec' } });
  });

  test('keeps in force what was written for the study that it changes to', async () => {
    const written = { regions: { ring: 'glass' }, boundaries: { wall: 'pmc' } };
    const { model } = await open(caseOn(ringMesh(), { study: RCS, ...written }));
    model.set('Type', ['study'], SECTION);
    expect(model.draft).toEqual(caseOn(ringMesh(), written));
  });
});

describe('a fault has its place in the unit of the case', () => {
  test('of outlines that cross', async () => {
    const [{ message, place }] = await errorsOf(caseOn(overlappingMesh(), { regions: { '*': 'glass' } }));
    expect(message).toMatch(/crosses itself/);
    expect(place.toSorted((a, b) => a - b)).toEqual([0, 10, 20].map((x) => expect.closeTo(x, 6)));
  });

  test('of a profile that crosses itself', async () => {
    const profile = [[0, 0], [4, 2], [4, 0], [0, 2]]; // prettier-ignore
    const transforms = [{ type: 'move', by: [0, 0, 100] }];
    const solid = { name: 'bow', type: 'extrusion', plane: 'yz', origin: [10, 20, 30], profile, height: 1, transforms };
    const [{ place }] = await errorsOf(caseOn('', { geometry: { solids: [solid] }, regions: { bow: 'pec' } }));
    expect(place).toEqual([10, 22, 131].map((x) => expect.closeTo(x, 6)));
  });

  test('of a material that is not finite', async () => {
    const materials = { glass: { epsilon: '2 + sqrt(9 - x / (1 mm))' } };
    const [{ path, place }] = await errorsOf(caseOn(ringMesh(), { materials, regions: { ring: 'glass' } }));
    expect([path, place[0] > 9 && place[0] < 10.01]).toEqual([['materials', 'glass', 'epsilon'], true]);
  });
});

describe('a graded material', () => {
  const lens = (a = 10) => ({
    ...caseOn('model.msh', { parameters: { a }, regions: { '*': 'lens' }, boundaries: { fin: 'pec' } }),
    materials: { lens: { epsilon: ['2 - t^2', 't'], where: { t: 'r / a' } }, other: { epsilon: 't', where: { t: 2 } } },
  });

  test('is refused outside a section, but only where it is used', async () => {
    expect(await errorsOf({ ...lens(), study: RCS })).toMatchObject([
      {
        message: expect.stringMatching(/^Only a cross section takes expressions of the place/),
        path: ['materials', 'lens', 'epsilon'],
      },
    ]);
    expect(await errorsOf({ ...lens(), study: RCS, regions: { '*': 'air' } })).toEqual([]);
  });

  test('has steps whose names count in it alone', () => {
    const draft = lens();
    addStep(draft, 'lens');
    renameStep(draft, 'lens', 't', 'depth');
    arrangeSteps(draft, 'lens', ['t2', 'depth']);
    expect(JSON.stringify(draft.materials.lens)).toBe(
      '{"epsilon":["2 - depth^2","depth"],"where":{"t2":1,"depth":"r / a"}}',
    );
    expect(draft.materials.other).toEqual(lens().materials.other);
    expect(['r', 'a', 't2', '2t', 't'].filter((name) => !stepNameFault(draft, 'lens', name))).toEqual(['t']);
  });

  test('makes a run stale when its parameter changes', () => {
    expect([isStale(lens(), lens('5 * 2')), isStale(lens(), lens(11))]).toEqual([false, true]);
  });
});

test('the outline in the view is as long as the edges of the cut', () => {
  const scene = buildScene(fileOf(BLOCKS));
  const plane = cutPlaneOf({ units: 'mm', study: { ...SECTION, plane: 'zx', at: '0.07 cm' } }, scene);
  const ends = vectors(cutOutline(scene, plane).points);
  const lengths = ends.map((to, i) => (i % 2 ? Math.hypot(...to.map((x, k) => x - ends[i - 1][k])) : 0));
  expect(lengths.reduce((a, b) => a + b)).toBeCloseTo(4 * 3 + 3, 4);
  expect(new Set(ends.map(([, y]) => y.toFixed(6)))).toEqual(new Set(['0.700000']));
});

test('a near field is read from its rows, at a frequency and on the plane', () => {
  const rows = [2, 3].flatMap((side) =>
    Array.from({ length: side * side }, (_, i) => ({
      ...{ frequency_hz: side, u_m: Math.floor(i / side), v_m: i % side },
      ...{ h_te_real_am: 10 * side + i, h_te_imag_am: -i },
    })),
  );
  const table = tableOf('near-field', rows);
  const { points, quantities, cells } = nearFieldOf(table, blocksOf(table).get(3), { axis: 1, at: 7 }, 'h');
  expect([vectors(points)[5], [...quantities[0].values.slice(10, 12)], cells.length]).toEqual([
    [2, 7, 1],
    [35, -5],
    24,
  ]);
});
