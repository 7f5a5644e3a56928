import { expect, test } from 'vitest';
import { dot, unit } from '../../solver/math/vector.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { buildScene, sectionOf } from '../../solver/scene/scene.ts';
import { area, BLOCKS, fileOf, HOLLOW, lengthOfEdges, trianglesOf } from './shapes.ts';

test.each([0, 0.6, 1.5])('a hollow ball cut at %f from its centre gives a ring or a disc', (height) => {
  const normal = unit([1, 2, 2]);
  const [piece] = sectionOf(fileOf(HOLLOW, '-3 -order 3').mesh, {
    origin: normal.map((x) => x * height),
    normal: [1, 2, 2],
  });
  expect(area(piece) / (Math.PI * (4 - Math.max(1, height ** 2)))).toBeCloseTo(1, 2);
  expect(trianglesOf(piece).every((triangle) => dot(triangle.normal, normal) > -1e-7)).toBe(true);
});

test('each body has its own piece, and a face in the plane is drawn once', () => {
  const file = fileOf(BLOCKS);
  const keyOf = (body) =>
    buildScene(file).groups.find(({ dimension, parts }) => dimension === 3 && parts.includes(body)).key;
  const areas = (origin, normal) =>
    Object.fromEntries(
      sectionOf(file.mesh, { origin, normal }).map((piece) => [keyOf(piece.body), Number(area(piece).toFixed(4))]),
    );
  expect(areas([0, 0, 1.234], [0, 0, 1])).toEqual({ 'volume 1': 2, 'volume 2': 4 });
  expect(areas([1, 0, 0], [1, 0, 0])).toEqual({ 'volume 1': 6 });
  expect(areas([1, 0, 0], [-1, 0, 0])).toEqual({ 'volume 2': 6 });
  expect(areas([9, 0, 0], [1, 0, 0])).toEqual({});
  expect(() => areas([0, 0, 0], [0, 0, 0])).toThrow(/direction/);
});

test('the edges outline an element, not the pieces that it is split into', () => {
  // The edge from the origin to (0, 0, 2) is bent, but its middle stays in the plane.
  const corners = [0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 2];
  const middles = [1, 0, 0, 0, 1, 0, -0.2, -0.2, 1, 1, 1, 0, 1, 0, 1, 0, 1, 1];
  const mesh = buildMesh({
    order: 2,
    coordinates: [...corners, ...middles],
    tetrahedra: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9],
  });
  const [piece] = sectionOf(mesh, { origin: [0, 0, 1], normal: [0, 0, 1] });
  expect(piece.quality.length).toBeGreaterThan(10);
  expect(lengthOfEdges(piece)).toBeCloseTo(Math.SQRT2 + 2 * Math.hypot(1.2, 0.2), 5);
});
