import { expect, test } from 'vitest';
import { bodyAssignment } from '../../solver/case/assignments.ts';
import { METAL } from '../../solver/maxwell/model.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { verticesOf } from '../../solver/mesh/mesh.ts';
import { centroid } from '../../solver/mesh/place.ts';
import { buildScene } from '../../solver/scene/scene.ts';
import { BLOCKS, pathOf } from '../scene/shapes.ts';
import { load, refusal } from './scratch.ts';

const GROUPED = `${BLOCKS} Physical Volume("both") = {1, 2}; Physical Volume("right") = {2};`;

/** The materials to the left and to the right of x = 1 mm. */
async function sides(mesh, regions) {
  const { model } = await load({ geometry: { mesh }, regions, boundaries: {} });
  const found = [new Set(), new Set()];
  model.cellMaterial.forEach((index, cell) => {
    const [x] = centroid(model.mesh.coordinates, verticesOf(model.mesh, 3, cell));
    found[Number(x > 1e-3)].add(index === METAL ? 'pec' : model.materials[index].name);
  });
  return found.map((names) => [...names].join());
}

test.each(['-format msh2', '-format msh2 -bin -part 3', '-format msh40 -part 3', '-bin', '-part 3 -part_ghosts'])(
  'an entity overrides its group, with gmsh %s',
  async (options) =>
    expect(await sides(pathOf(GROUPED, `-3 ${options}`), { 'volume 1': 'pec', both: 'glass' })).toEqual([
      'pec',
      'glass',
    ]),
);

test('an entity settles a dispute between groups, and the display agrees with the solver', async () => {
  const regions = { both: 'glass', right: 'pec', 'volume 2': 'air' };
  expect(await sides(pathOf(GROUPED), regions)).toEqual(['glass', 'air']);
  const scene = buildScene(readMsh(pathOf(GROUPED)));
  const shown = ['volume 1', 'right'].map((key) => scene.groups.find((group) => group.key === key).parts[0]);
  expect(shown.map((part) => bodyAssignment({ regions }, scene, part).value)).toEqual(['glass', 'air']);
});

test('a physical name wins over an entity', async () => {
  const mesh = pathOf(`${BLOCKS} Physical Volume("volume 1") = {2}; Physical Volume(9) = {1};`);
  expect(await sides(mesh, { 'volume 1': 'pec', '*': 'glass' })).toEqual(['glass', 'pec']);
});

test('a mesh without groups is named by its entities', async () => {
  const mesh = pathOf(BLOCKS);
  const { model } = await load({ geometry: { mesh }, boundaries: { 'surface 1': 'pmc' } });
  const named = [...model.triangleBoundary.keys()].filter((triangle) => model.triangleBoundary[triangle] >= 0);
  // The first face of a box is the one at its lowest x.
  expect(
    new Set(named.map((triangle) => centroid(model.mesh.coordinates, verticesOf(model.mesh, 2, triangle))[0])),
  ).toEqual(new Set([0]));
  expect(await refusal(sides(mesh, { 'volume 9': 'air' }))).toContain('Its volumes are "volume 1", "volume 2".');
});
