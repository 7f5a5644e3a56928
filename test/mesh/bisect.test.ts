import { expect, test } from 'vitest';
import { bisectMesh } from '../../solver/mesh/bisect.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { ElementMap } from '../../solver/mesh/checks/jacobian.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { BALL, meshOf } from './models.ts';
import { expectSameBall } from './same-ball.ts';

function cut(mesh, isMarked) {
  const topology = buildTopology(mesh);
  const ends = (edge) =>
    [0, 1].map((end) => [...mesh.coordinates.subarray(3 * topology.edgeVertices[2 * edge + end]).subarray(0, 3)]);
  const marked = Uint8Array.from({ length: topology.edgeCount }, (_, edge) => Number(isMarked(edge, ends(edge))));
  return bisectMesh(mesh, topology, marked).mesh;
}

test.each([1, 2, 3])('bisecting a ball of order %i keeps its shape and groups, and conforms', (order) => {
  const coarse = meshOf(BALL.replaceAll('0.5', '0.8'), `-3 -order ${order}`);
  const fine = [17, 41].reduce((mesh, step) => cut(mesh, (edge) => edge % step === 0), coarse);
  expect(fine.tetrahedra.count).toBeGreaterThan(2 * coarse.tetrahedra.count);
  expectSameBall(fine, coarse);
});

test('fins stay joined to a cell, and shapes stay sound, however often their common edge is cut', () => {
  let mesh = buildMesh({
    coordinates: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0.4, -1, 0, 0.7, 0, -1],
    tetrahedra: [0, 1, 2, 3],
    triangles: [0, 1, 4, 0, 1, 5],
  });
  for (let level = 0; level < 6; level++) mesh = cut(mesh, (_, ends) => ends.every(([, y, z]) => y === 0 && z === 0));
  const { edgeCount, faceCount, edgeVertices } = buildTopology(mesh);
  // A hanging node would open a hole, and change Euler's characteristic.
  expect(new Set(edgeVertices).size - edgeCount + faceCount - mesh.tetrahedra.count).toBe(1);
  expect(mesh.tetrahedra.count).toSatisfy((count) => count >= 64 && count < 2000);
  const map = new ElementMap(mesh, 3);
  const flatness = Array.from(mesh.tetrahedra.parts, (_, cell) => map.load(cell).height() / map.longestEdge);
  expect(Math.min(...flatness)).toBeGreaterThan(0.05);
});
