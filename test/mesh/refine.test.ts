import { expect, test } from 'vitest';
import { buildMesh } from '../../solver/mesh/build.ts';
import { ElementMap } from '../../solver/mesh/checks/jacobian.ts';
import { scaleMesh } from '../../solver/mesh/mesh.ts';
import { refineMesh } from '../../solver/mesh/refine.ts';
import { meshDistance } from './measure.ts';
import { BALL, meshOf } from './models.ts';
import { expectSameBall } from './same-ball.ts';

test.each([1, 2, 3])('refining a ball of order %i keeps its shape and groups, and conforms', (order) => {
  const coarse = meshOf(BALL.replaceAll('0.5', '0.8'), `-3 -order ${order}`);
  const fine = refineMesh(coarse);
  expect(fine.tetrahedra.count).toBe(8 * coarse.tetrahedra.count);
  expect(fine.triangles.count).toBe(4 * coarse.triangles.count);
  expectSameBall(fine, coarse);
});

const corner = buildMesh({ coordinates: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], tetrahedra: [0, 1, 2, 3] });

test('shapes do not degrade', () => {
  const flattest = (mesh) => {
    const map = new ElementMap(mesh, 3);
    return Math.min(...Array.from(mesh.tetrahedra.parts, (_, cell) => map.load(cell).height() / map.longestEdge));
  };
  const once = refineMesh(corner);
  expect(flattest(refineMesh(refineMesh(refineMesh(once))))).toBeGreaterThan(0.99 * flattest(once));
});

test('the unit does not decide between equal diagonals', () => {
  const twice = (mesh) => refineMesh(refineMesh(mesh));
  expect(meshDistance(twice(scaleMesh(corner, 0.0254)), twice(corner), 0.0254)).toBeLessThan(1e-16);
});
