import { expect, test } from 'vitest';
import { dot, norm, unit, vectorAt } from '../../solver/math/vector.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { buildScene } from '../../solver/scene/scene.ts';
import { area, BLOCKS, fileOf, HOLLOW, lengthOfEdges, trianglesOf, vectors, volume } from './shapes.ts';

const sceneOf = (script, options = '-3') => buildScene(fileOf(script, options));
const sceneOfArrays = (arrays) => buildScene({ mesh: buildMesh(arrays), version: '4.1', binary: false, nodeCount: 0 });
const CORNER = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];

test.each([2, 3])('a hollow ball of order %i is round, and looks out of its material', (order) => {
  const { surfaces } = sceneOf(`${HOLLOW} Physical Volume("shell") = {3};`, `-3 -order ${order}`);
  const [skin, wall] = surfaces.toSorted((a, b) => area(b) - area(a));
  expect(surfaces.length).toBe(2);
  expect([skin.enclosesVoid, wall.enclosesVoid, wall.lids]).toEqual([false, true, []]);
  for (const [surface, radius, sense] of [
    [skin, 2, 1],
    [wall, 1, -1],
  ]) {
    expect(area(surface) / (4 * Math.PI * radius ** 2)).toBeCloseTo(1, 2);
    expect(volume(surface) / ((4 / 3) * Math.PI * radius ** 3)).toBeCloseTo(sense, 2);
    const [points, normals] = [vectors(surface.points), vectors(surface.normals)];
    expect(Math.max(...points.map((point) => Math.abs(norm(point) / radius - 1)))).toBeLessThan(0.005);
    expect(Math.min(...points.map((point, k) => sense * dot(unit(point), normals[k])))).toBeGreaterThan(0.995);
    // Euler's formula holds only if there is no crack.
    expect(points.length - surface.quality.length / 2).toBe(2);
  }
});

test('edges follow the curves, and a rim stays sharp', () => {
  const script = 'Cylinder(1) = {0, 0, 0, 0, 0, 2, 1}; Physical Volume(1) = {1}; Mesh.MeshSizeMin = 0.7;';
  const { surfaces } = sceneOf(script, '-3 -order 3');
  expect(surfaces.map((surface) => area(surface) / Math.PI).sort()).toEqual([1, 1, 4].map((x) => expect.closeTo(x, 2)));
  const skin = surfaces.find((surface) => area(surface) > 10);
  for (const [, , z] of vectors(skin.normals)) expect(Math.min(Math.abs(z), 1 - Math.abs(z))).toBeLessThan(0.02);
  const onRim = (point) => vectorAt(skin.points, point)[2] < 1e-9 && norm(vectorAt(skin.points, point)) > 0.999;
  const edges = skin.edges.filter((point, k) => onRim(point) && onRim(skin.edges[k ^ 1]));
  expect(lengthOfEdges({ ...skin, edges })).toBeCloseTo(2 * Math.PI, 2);
});

test('a closed sheet looks outwards whatever the order of its nodes', () => {
  const { surfaces } = sceneOf('Torus(1) = {5, 0, 0, 2, 1}; Mesh.MeshSizeMax = 0.7;', '-2 -order 2');
  expect(surfaces).toMatchObject([{ bodies: [], enclosesVoid: false }]);
  expect(volume(...surfaces) / (4 * Math.PI ** 2)).toBeCloseTo(1, 2);
  for (const { corners, normal } of trianglesOf(surfaces[0]))
    expect(dot(unit(normal), vectorAt(surfaces[0].normals, corners[0]))).toBeGreaterThan(0.95);
});

test('bodies in one group are told apart, with the face between them', () => {
  const scene = sceneOf(`${BLOCKS} Physical Volume("both", 5) = {1, 2};`, '-3 -order 2');
  expect(scene.groups.filter(({ bare }) => !bare).map(({ key, physical }) => [key, physical])).toEqual([
    ['both', true],
    ['volume 1', false],
    ['volume 2', false],
  ]);
  const [small] = scene.groups[1].parts;
  const areaOf = (count) =>
    area(...scene.surfaces.filter(({ bodies }) => bodies.length === count && bodies.includes(small)));
  expect([areaOf(1), areaOf(2), area(...scene.surfaces)]).toEqual([16, 6, 48].map((x) => expect.closeTo(x, 5)));
  expect(scene).toMatchObject({ format: 'MSH 4.1, text', order: 2, bounds: { min: [0, 0, 0], max: [3, 2, 3] } });
  expect(scene.qualityCounts.reduce((a, b) => a + b)).toBe(scene.tetrahedra);
});

test('an entity that a group stands for is an alias, and a name that looks like an entity wins', () => {
  const { groups } = sceneOf(`${BLOCKS} Physical Volume("left", 7) = {1}; Physical Volume("volume 2", 8) = {1, 2};`);
  expect(groups.filter(({ bare }) => !bare).map(({ key, aliases }) => [key, aliases])).toEqual([
    ['left', ['volume 1', 'left', '7']],
    ['volume 2', ['volume 2', '8']],
  ]);
});

test('quality is the mean ratio', () => {
  const regular = sceneOfArrays({ coordinates: [1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1], tetrahedra: [0, 1, 2, 3] });
  expect(regular.surfaces.flatMap(({ quality }) => [...quality])).toEqual([1, 1, 1, 1]);
  const corner = sceneOfArrays({ coordinates: CORNER, tetrahedra: [0, 1, 2, 3] });
  expect(corner.surfaces[0].quality[0]).toBeCloseTo((12 * 0.5 ** (2 / 3)) / 9, 6);
  expect(corner.edgeLengths).toEqual([1, Math.SQRT2, Math.SQRT2]);
  const half = sceneOfArrays({ coordinates: CORNER, triangles: [0, 1, 2] });
  expect(half.surfaces[0].quality[0]).toBeCloseTo(Math.sqrt(3) / 2, 6);
});

test.each([
  ['a flat element', { coordinates: [0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0], tetrahedra: [0, 1, 2, 3] }],
  ['a duplicate', { coordinates: CORNER, tetrahedra: [0, 1, 2, 3, 3, 2, 1, 0] }],
  ['a repeated vertex', { coordinates: CORNER, tetrahedra: [0, 1, 2, 2], triangles: [0, 0, 3] }],
  [
    'a face in three tetrahedra',
    { coordinates: [...CORNER, 0, 0, -1, 0, 0, 2], tetrahedra: [0, 1, 2, 3, 0, 1, 2, 4, 0, 1, 2, 5] },
  ],
  [
    'a buried sheet',
    {
      coordinates: [...CORNER, 0.1, 0.1, 0.1, 0.2, 0.1, 0.1, 0.1, 0.2, 0.1],
      tetrahedra: [0, 1, 2, 3],
      triangles: [4, 5, 6],
    },
  ],
])('a mesh with %s can still be seen', (_, arrays) => {
  const { surfaces } = sceneOfArrays(arrays);
  expect(surfaces.length).toBeGreaterThan(0);
  for (const { points, normals, quality } of surfaces)
    expect([...points, ...normals, ...quality].every(Number.isFinite)).toBe(true);
});
