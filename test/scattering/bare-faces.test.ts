import { expect, test } from 'vitest';
import { surfaceAssignment } from '../../solver/case/assignments.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { buildScene } from '../../solver/scene/scene.ts';
import { keptSolutions } from '../../solver/studies/waves/views.ts';
import { amplitudes, caseFile, difference, inFolder, scatter, solveWarm } from './cases.ts';
import { shape } from './shapes.ts';

const BLOCK = 'Box(1) = {0, 0, 0, 0.3, 0.2, 0.1}; Physical Volume(1) = {1};';
const PHYSICS = { materials: { glass: { epsilon: 4 } }, regions: { '*': 'glass' }, solver: { order: 1, refine: 1 } };

test('a face without surface elements takes a boundary as a named one does', async () => {
  const [bare, named] = ['', 'Physical Surface("top") = {6};'].map((group) => shape(BLOCK + group, { size: 0.3 }));
  const scene = buildScene(readMsh(bare));
  const top = scene.surfaces.find(({ points }) => points.every((x, k) => k % 3 < 2 || x > 0.09));
  const { key } = scene.groups.find(({ dimension, parts }) => dimension === 2 && parts.includes(top.part));
  expect(scene.surfaces.length).toBe(6);
  expect(surfaceAssignment({ boundaries: { '*': 'pmc' } }, scene, top).value).toBe('open');

  const expected = await scatter(named, { ...PHYSICS, boundaries: { top: 'pec' } });
  const study = { keepSolution: true, fieldWave: { theta: 40, phi: 10 } };
  const file = caseFile(bare, { ...PHYSICS, boundaries: { [key]: 'pec', '*': 'pmc' }, study });
  const solved = await inFolder(file, (path, out) => solveWarm(path, { out }).then(() => keptSolutions(out)));
  expect(difference(amplitudes(solved.bistatic), amplitudes(expected.bistatic))).toBeLessThan(1e-6);
  expect([solved.incident, solved.currents]).toEqual([study.fieldWave, undefined]);
});

test('a cavity is metal only under an opaque lid', () => {
  const cup = `Box(1) = {0, 0, 0, 3, 3, 2}; Box(2) = {1, 1, 1, 1, 1, 1}; Rectangle(100) = {1, 1, 2, 1, 1};
    BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
    BooleanFragments{Volume{3}; Surface{100}; Delete;}{}
    Physical Volume(1) = Volume{:}; Physical Surface("lid") = Surface In BoundingBox{0.9, 0.9, 1.9, 2.1, 2.1, 2.1};`;
  const scene = buildScene(readMsh(shape(cup, { size: 1 })));
  const walls = scene.surfaces.filter(({ enclosesVoid }) => enclosesVoid);
  const under = (lid) => walls.map((wall) => surfaceAssignment({ boundaries: { lid } }, scene, wall).value);
  expect(under('pec')).toEqual(Array(5).fill('pec'));
  expect(under({ type: 'sheet', ohms: 100 })).toEqual(Array(5).fill('open'));
});
