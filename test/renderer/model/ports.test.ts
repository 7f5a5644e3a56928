import { beforeAll, expect, test } from 'vitest';
import { groupNamed, stateOf } from '../../../renderer/model/groups.ts';
import { renameParameter } from '../../../renderer/model/parameters.ts';
import { addPorts, movePort } from '../../../renderer/model/ports.ts';
import * as edits from '../../../renderer/model/solids/edits.ts';
import { solidNamed } from '../../../renderer/model/solids/list.ts';
import { isStale, meshesAlike } from '../../../renderer/model/stale.ts';
import { portFigure } from '../../../renderer/viewport/port-drawings.ts';
import { automaticDirection, inwardNormal, siteOf } from '../../../renderer/viewport/port-geometry.ts';
import { caseSchema } from '../../../solver/case/schema.ts';
import { previewCase } from '../../../solver/service/preview.ts';
import { box, writeSolids } from '../../cad/assemblies.ts';

const twice = { type: 'linearArray', step: [0, 10, 0], count: 2 };
const strip = (name, x, length) => ({
  name,
  type: 'rectangle',
  corner: [x, 0, 0],
  size: [length, 3],
  transforms: [twice],
});

/** Two dipoles along x whose gaps are wider than long, a guide along z, and a coaxial gap in a plate. */
const model = () => ({
  units: 'mm',
  parameters: { gap: 1, open: 2, radial: 3, series: 4 },
  geometry: {
    solids: [
      strip('left', -9, 9),
      strip('gap', 0, 'gap'),
      strip('right', 'gap', 9),
      box('guide', [20, 0, 0], [4, 2, 10]),
      { name: 'plate', type: 'disc', centre: [40, 0, 0], radius: 6 },
      { name: 'outer', type: 'disc', centre: [40, 0, 0], radius: 3 },
      { name: 'pin', type: 'disc', centre: [40, 0, 0], radius: 1 },
      { name: 'ring', type: 'subtract', of: ['outer', 'pin'] },
    ],
  },
  regions: { guide: 'air' },
  boundaries: { left: 'pec', gap: 'pec', right: 'pec', guide: 'pec', plate: 'pec', ring: 'pec' },
  study: { type: 'antenna', frequencies: '1 GHz' },
});

let scene;
beforeAll(async () => {
  const { geometry, ...rest } = model();
  ({ scene } = await previewCase(writeSolids(geometry.solids, rest)));
});

function withPorts(...wanted) {
  const draft = model() as never;
  for (const [key, kind] of wanted) addPorts(draft, scene, groupNamed(scene, 2, key), kind);
  return draft as ReturnType<typeof model> & { ports; elements };
}

const surfacesOf = (entries) => entries?.map(({ surface }) => surface);
const near = (vector) => vector.map((part) => expect.closeTo(part, 5));

test('a port takes the place of a boundary, and each copy in an array gets its own', () => {
  const draft = withPorts(['gap', 'lumped'], ['guide.zmin', 'wave']);
  expect(surfacesOf(draft.ports)).toEqual(['gap[1]', 'gap[2]', 'guide.zmin']);
  expect(Object.keys(draft.boundaries)).toEqual(['left', 'right', 'guide', 'plate', 'ring']);
  expect(stateOf(draft, scene, groupNamed(scene, 2, 'gap'))).toMatchObject({ value: 'lumped port', unassigned: false });

  addPorts(draft, scene, groupNamed(scene, 2, 'gap[1]'), 'element');
  addPorts(draft, scene, groupNamed(scene, 2, 'gap[2]'), 'wave');
  draft.study = { type: 'antenna', frequencies: 1e9, array: { amplitudes: [1, 2] } };
  movePort(draft, { section: 'ports', index: 1 }, -1);
  expect(draft.study.array.amplitudes).toEqual([2, 1]);
  expect(caseSchema.parse(draft)).toMatchObject({
    ports: [{ surface: 'guide.zmin' }, { type: 'wave', surface: 'gap[2]' }],
    elements: [{ surface: 'gap[1]', resistance: 50 }],
  });
});

test('on a mesh, the rest of a wider group keeps its boundary', () => {
  const group = (key, parts, physical) => ({ dimension: 2, key, aliases: [key], parts, physical });
  const mesh = { groups: [group('all', [0, 1], true), group('1', [0], false), group('2', [1], false)], surfaces: [] };
  const draft = { geometry: { mesh: 'a.msh' }, boundaries: { all: 'pmc', '*': 'pec' } };
  addPorts(draft, mesh, mesh.groups[2], 'lumped');
  expect(draft).toMatchObject({ ports: [{ type: 'lumped', surface: '2' }] });
  expect(draft.boundaries).toEqual({ '*': 'pec', 1: 'pmc' });
});

test('ports follow their solid when it is renamed, copied or deleted', () => {
  const draft = withPorts(['gap', 'lumped'], ['guide.zmin', 'wave'], ['ring', 'element']);
  edits.renameSolid(draft, solidNamed(draft, 'gap'), 'feed');
  edits.duplicateSolid(draft, solidNamed(draft, 'feed'), [0, 0, 5]);
  expect(surfacesOf(draft.ports)).toEqual(['feed[1]', 'feed[2]', 'guide.zmin', 'feed2[1]', 'feed2[2]']);
  expect(draft.boundaries).not.toHaveProperty('feed2');
  for (const name of ['feed', 'guide']) edits.deleteSolid(draft, solidNamed(draft, name));
  expect([draft.ports, draft.elements].map(surfacesOf)).toEqual([['feed2[1]', 'feed2[2]'], ['ring']]);
});

test('renaming a parameter reaches the values of ports, and leaves their words', () => {
  const port = { type: 'lumped', name: 'gap', surface: 'gap', direction: 'radial', load: 'open' };
  const element = { surface: 'gap', circuit: 'series' };
  const draft = {
    ...model(),
    ports: [{ ...port, impedance: ['gap', 'open'] }],
    elements: [{ ...element, direction: ['radial', 0, 0], resistance: 'series' }],
  };
  for (const name of Object.keys(draft.parameters)) renameParameter(draft, name, `${name}2`);
  expect(draft.ports).toEqual([{ ...port, impedance: ['gap2', 'open2'] }]);
  expect(draft.elements).toEqual([{ ...element, direction: ['radial2', 0, 0], resistance: 'series2' }]);
});

test('a run is stale only when its figures would change', () => {
  const solved = withPorts(['gap', 'lumped'], ['ring', 'element']);
  const after = (change) => {
    const draft = structuredClone(solved);
    change(draft);
    return [isStale(solved, draft), meshesAlike(solved, draft)];
  };
  expect(after(({ ports }) => Object.assign(ports[0], { name: 'Feed', impedance: '50 ohm', load: 'open' }))).toEqual([
    false,
    true,
  ]);
  expect(after(({ study }) => (study.array = { phases: [0, 90] }))).toEqual([false, true]);
  expect(after((draft) => edits.renameSolid(draft, solidNamed(draft, 'gap'), 'feed'))[0]).toBe(false);
  expect(after(({ ports }) => (ports[0].impedance = 75))).toEqual([true, true]);
  expect(after(({ ports }) => ports.reverse())).toEqual([true, true]);
  expect(after(({ elements }) => (elements[0].capacitance = '1 pF'))).toEqual([true, true]);
  expect(after(({ ports }) => ports.pop())).toEqual([true, false]);
});

test('the view finds the way across a gap, and the way into a guide', () => {
  const draft = withPorts(['gap', 'lumped'], ['ring', 'lumped'], ['guide.zmin', 'wave'], ['guide.zmax', 'wave']);
  const site = (key) => siteOf(scene, { key });
  expect(automaticDirection(draft, scene, site('gap[2]'))).toEqual(near([1, 0, 0]));
  expect(automaticDirection({ ...draft, boundaries: { left: 'pec' } }, scene, site('gap[2]'))).toBeUndefined();
  const half = { ...draft, boundaries: { right: 'pec' }, symmetry: { x: 'electric' } };
  expect(automaticDirection(half, scene, site('gap[2]'))).toEqual(near([1, 0, 0]));
  expect(automaticDirection(draft, scene, site('ring'))).toBe('radial');
  expect(inwardNormal(draft, scene, site('guide.zmin'))).toEqual(near([0, 0, 1]));

  draft.ports[4].deembed = '0.3 cm';
  const { drawings, labels } = portFigure(draft, scene, { centre: [0, 0, 0], radius: 30 });
  expect(labels.map(({ text }) => text)).toEqual(['1', '2', '3', '4', '5']);
  expect(drawings.find(({ key }) => key === 'port 5 plane 0').shape.points[2]).toBeCloseTo(7, 5);
});
