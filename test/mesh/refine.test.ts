import { describe, expect, test } from 'vitest';
import { lagrangeShapes, lattice } from '../../solver/math/simplex.ts';
import { minus, norm, plus, times, vectorAt } from '../../solver/math/vector.ts';
import { withBareFaces } from '../../solver/mesh/bare-faces.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { ElementMap } from '../../solver/mesh/checks/jacobian.ts';
import { listGroups } from '../../solver/mesh/keys.ts';
import { nodesOf, scaleMesh } from '../../solver/mesh/mesh.ts';
import { refineWithLineage } from '../../solver/mesh/refine.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { measure, meshDistance } from './measure.ts';
import { BALL, meshOf, refineMesh } from './models.ts';
import { expectSameBall } from './same-ball.ts';

test.each([1, 2, 3])('refining a ball of order %i keeps its shape and groups, and conforms', (order) => {
  const coarse = meshOf(BALL.replaceAll('0.5', '0.8'), `-3 -order ${order}`);
  const fine = refineMesh(coarse);
  expect(fine.tetrahedra.count).toBe(8 * coarse.tetrahedra.count);
  expect(fine.triangles.count).toBe(4 * coarse.triangles.count);
  expectSameBall(fine, coarse);
});

const corner = buildMesh({ coordinates: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], tetrahedra: [0, 1, 2, 3] });

/** The two ways, with the children of a tetrahedron and of a triangle. */
const WAYS = [
  ['edges', 8, 4],
  ['centroid', 4, 1],
] as const;

/** How far the nodes of the children lie from where their parents' maps put them, by the stated corners. */
function strayOfChildren(coarse, { mesh, parents, corners }) {
  const distances = Array.from(parents, (parent, cell) => {
    const x = Array.from(nodesOf(coarse, 3, parent), (node) => vectorAt(coarse.coordinates, node));
    const places = [0, 1, 2, 3].map((vertex) => {
      const marks = [0, 1, 2, 3].map((k) => (corners[cell] >> (4 * vertex + k)) & 1);
      return times([marks[1], marks[2], marks[3]], 1 / marks.reduce((a, b) => a + b));
    });
    return lattice(3, mesh.order).map((label, k) => {
      const place = places.map((each, vertex) => times(each, label[vertex] / mesh.order)).reduce(plus);
      const { values } = lagrangeShapes(3, mesh.order, place);
      const mapped = x.map((point, node) => times(point, values[node])).reduce(plus);
      return norm(minus(mapped, vectorAt(mesh.coordinates, nodesOf(mesh, 3, cell)[k])));
    });
  });
  return distances.flat().reduce((a, b) => Math.max(a, b));
}

describe.each(WAYS)('refinement by %s', (refinement, perCell, perTriangle) => {
  test.each([1, 2, 3])('puts the children of order %i where their lineage says, and they fill the ball', (order) => {
    const coarse = meshOf(BALL.replaceAll('0.5', '0.8'), `-3 -order ${order}`);
    const fine = refineWithLineage(coarse, refinement);
    const children = coarse.tetrahedra.parts.map(() => 0);
    for (const parent of fine.parents) children[parent]++;
    expect(new Set(children)).toEqual(new Set([perCell]));
    expect(strayOfChildren(coarse, fine)).toBeLessThan(1e-14);
    expectSameBall(fine.mesh, coarse);
  });

  test('keeps the groups, the entities, the bare faces and a free sheet', () => {
    const given = meshOf(`Box(1) = {0, 0, 0, 1, 1, 1}; Box(2) = {1, 0, 0, 2, 1, 1}; Coherence;
      Rectangle(20) = {0, 0, 2, 1, 0.5}; Physical Surface("sheet") = {20};
      Physical Volume("short") = {1}; Physical Volume("long") = {2}; Mesh.MeshSizeMin = 1;`);
    const coarse = withBareFaces({ mesh: given, topology: buildTopology(given) }).mesh;
    const { mesh, parents } = refineWithLineage(coarse, refinement);
    expect([...mesh.tetrahedra.parts]).toEqual(Array.from(parents, (parent) => coarse.tetrahedra.parts[parent]));
    expect(measure(mesh, 3, 'short')).toBeCloseTo(1, 12);
    expect(measure(mesh, 3, 'long')).toBeCloseTo(2, 12);
    expect(measure(mesh, 2, 'sheet')).toBeCloseTo(0.5, 12);
    expect(measure(mesh, 2)).toBeCloseTo(15.5, 12);
    const surfaces = listGroups(coarse, 2).map((group) => ({ ...group, elements: perTriangle * group.elements }));
    expect(surfaces.filter(({ bare }) => bare)).toHaveLength(11);
    expect(listGroups(mesh, 2)).toEqual(surfaces);
    // Every face on the outside or between the boxes still has its triangle.
    expect(withBareFaces({ mesh, topology: buildTopology(mesh) }).mesh.triangles.count).toBe(mesh.triangles.count);
  });

  test('tells apart the nodes of a tetrahedron of order 10', () => {
    const labels = lattice(3, 10);
    const coordinates = labels.flatMap((label) => label.slice(1));
    const { mesh } = refineWithLineage(
      buildMesh({ order: 10, coordinates, tetrahedra: [...labels.keys()] }),
      refinement,
    );
    const { edgeCount, faceCount } = buildTopology(mesh);
    const vertexCount = refinement === 'edges' ? 10 : 5;
    expect(mesh.coordinates.length / 3).toBe(vertexCount + 9 * edgeCount + 36 * faceCount + 84 * perCell);
  });
});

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
