import { expect, test } from 'vitest';
import { TETRAHEDRON_EDGES, TETRAHEDRON_FACES, TRIANGLE_EDGES } from '../../solver/math/simplex.ts';
import { buildMesh } from '../../solver/mesh/build.ts';
import { faceNodes } from '../../solver/mesh/faces.ts';
import { boundingBox, nodesOf, scaleMesh, verticesOf } from '../../solver/mesh/mesh.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { meshOf } from './models.ts';

const row = (table, width, index) => [...table.subarray(width * index, width * (index + 1))];

test('a ring has the Euler characteristic 0, and its tables agree with its elements', () => {
  const mesh = meshOf('Torus(1) = {0, 0, 0, 2, 0.7}; Mesh.MeshSizeMin = 0.6;', '-3 -order 3');
  const topology = buildTopology(mesh);
  const { edgeVertices, faceVertices, faceEdges, faceCells, cellEdges, cellFaces } = topology;
  expect(new Set(edgeVertices).size - topology.edgeCount + topology.faceCount - mesh.tetrahedra.count).toBe(0);
  const pick = (vertices, locals) => locals.map((local) => local.map((k) => vertices[k]));
  for (let cell = 0; cell < mesh.tetrahedra.count; cell++) {
    const vertices = verticesOf(mesh, 3, cell);
    expect(vertices).toEqual(vertices.toSorted());
    expect(row(cellEdges, 6, cell).map((edge) => row(edgeVertices, 2, edge))).toEqual(
      pick(vertices, TETRAHEDRON_EDGES),
    );
    expect(row(cellFaces, 4, cell).map((face) => row(faceVertices, 3, face))).toEqual(
      pick(vertices, TETRAHEDRON_FACES),
    );
    for (const face of row(cellFaces, 4, cell)) expect(row(faceCells, 2, face)).toContain(cell);
  }
  for (let face = 0; face < topology.faceCount; face++) {
    const edges = row(faceEdges, 3, face).map((edge) => row(edgeVertices, 2, edge));
    expect(edges).toEqual(pick(row(faceVertices, 3, face), TRIANGLE_EDGES));
    const triangle = topology.faceTriangle[face];
    expect(triangle >= 0).toBe(faceCells[2 * face + 1] < 0);
    if (triangle >= 0) expect([...faceNodes(mesh, topology, face)]).toEqual([...nodesOf(mesh, 2, triangle)]);
  }
});

const coordinates = [0, 0, 0, 3, 0, 0, 0, 3, 0, 0, 0, 1, 0, 0, -1, 1, 1, 2];

test('a fin on a tetrahedron is a face without cells', () => {
  const mesh = buildMesh({ coordinates, tetrahedra: [3, 1, 0, 2], triangles: [4, 1, 0] });
  const topology = buildTopology(mesh);
  const [fin] = topology.triangleFace;
  expect(topology).toMatchObject({ edgeCount: 8, faceCount: 5 });
  expect(row(topology.faceCells, 2, fin)).toEqual([-1, -1]);
  expect([...faceNodes(mesh, topology, fin)]).toEqual([0, 1, 4]);
});

test('a face in three tetrahedra is refused with its place', () => {
  const mesh = buildMesh({ coordinates, tetrahedra: [0, 1, 2, 3, 0, 1, 2, 4, 0, 1, 2, 5] });
  const source = { path: 'a.msh', unit: { name: 'cm', metres: 0.01 } };
  expect(() => buildTopology(mesh, source)).toThrow(/a\.msh: the face at \(100, 100, 0\) cm belongs to three/);
});

test('scaling leaves the original alone', () => {
  const mesh = buildMesh({ coordinates });
  expect(boundingBox(scaleMesh(mesh, 2))).toEqual({ min: [0, 0, -2], max: [6, 6, 4] });
  expect(boundingBox(mesh)).toEqual({ min: [0, 0, -1], max: [3, 3, 2] });
});
