import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lattice } from '../../../solver/math/simplex.ts';
import { minus, norm, plus, times, vectorAt } from '../../../solver/math/vector.ts';
import { faceNodes } from '../../../solver/mesh/faces.ts';
import { elementsOf, nodesOf } from '../../../solver/mesh/mesh.ts';
import { readMsh } from '../../../solver/mesh/msh/read.ts';
import { buildTopology } from '../../../solver/mesh/topology.ts';
import { meshWithGmsh } from '../../gmsh.ts';
import { measure } from '../measure.ts';
import { ALL_SHAPES, meshOf } from '../models.ts';
import { fileReader } from './files.ts';
import { writeText } from './rows.ts';

const read = fileReader();
const allShapes = (order, incomplete) =>
  meshWithGmsh(`${ALL_SHAPES} Mesh.SecondOrderIncomplete = ${incomplete};`, ['-3', '-order', `${order}`]);

/** The largest distance of a node from where a map takes its place on the straight element, undone by `inverse`. */
function departure(mesh, inverse = (point) => point) {
  let largest = 0;
  for (const dimension of [2, 3] as const) {
    for (let element = 0; element < elementsOf(mesh, dimension).count; element++) {
      const x = Array.from(nodesOf(mesh, dimension, element), (node) => inverse(vectorAt(mesh.coordinates, node)));
      lattice(dimension, mesh.order).forEach((label, k) => {
        const straight = label.map((power, vertex) => times(x[vertex], power / mesh.order)).reduce(plus);
        largest = Math.max(largest, norm(minus(x[k], straight)));
      });
    }
  }
  return largest;
}

/** Every outer face is a triangle of the file, with the same nodes, and no node is there twice. */
function expectConforming(mesh) {
  const topology = buildTopology(mesh);
  const outer = [...topology.faceTriangle.keys()].filter((face) => topology.faceCells[2 * face + 1] < 0);
  expect(outer).toEqual([...topology.triangleFace.toSorted()]);
  topology.triangleFace.forEach((face, triangle) => {
    expect(faceNodes(mesh, topology, face).join()).toBe(nodesOf(mesh, 2, triangle).join());
  });
  const p = mesh.order - 1;
  const vertexCount = new Set(topology.edgeVertices).size;
  const inner = (topology.faceCount * p * (p - 1)) / 2 + (mesh.tetrahedra.count * p * (p - 1) * (p - 2)) / 6;
  expect(mesh.coordinates.length / 3).toBe(vertexCount + p * topology.edgeCount + inner);
}

test.each([
  [1, 0],
  [2, 0],
  [3, 0],
  [4, 0],
  [5, 0],
  [6, 0],
  [2, 1],
  [3, 1],
  [4, 1],
  [5, 1],
])('all shapes of order %i (incomplete: %i) become conforming simplices', (order, incomplete) => {
  const { mesh, counts, notices } = readMsh(allShapes(order, incomplete));
  expect(counts).toMatchObject({ hexahedra: 8, prisms: 8, pyramids: 4 });
  expect(notices).toEqual([expect.stringContaining('hexahedra (8)')]);
  expect(mesh.order).toBe(order);
  expect(mesh.tetrahedra.count).toBe(counts.tetrahedra + 6 * 8 + 3 * 8 + 2 * 4);
  expect(departure(mesh)).toBeLessThan(1e-9);
  expectConforming(mesh);
  if (order < 3) expect(measure(mesh, 3)).toBeCloseTo(3, 10);
});

test.each([2, 3, 4])('incomplete elements of order %i reproduce a quadratic map', (order) => {
  const shear = ([x, y, z], amount) => [x + amount * (y * y + y * z - z * z), y, z];
  const bent = readFileSync(allShapes(order, 1), 'utf8').replace(/\$Nodes[^$]*/, (nodes) =>
    nodes.replace(/^\S+ \S+ \S+$/gm, (line) => shear(line.split(' ').map(Number), 0.2).join(' ')),
  );
  expect(departure(read(bent).mesh, (point) => shear(point, -0.2))).toBeLessThan(1e-9);
});

test.each([
  ['prisms', ''],
  ['hexahedra', 'Recombine Surface{1};'],
])('the volume of a cylinder of %s converges with the order', (_, recombine) => {
  const script = `Disk(1) = {0, 0, 0, 1}; ${recombine} Extrude {0, 0, 1} { Surface{1}; Layers{1}; Recombine; }
    Mesh.MeshSizeMin = 0.5; Mesh.MeshSizeMax = 0.5;`;
  const errors = [1, 2, 4].map((order) => Math.abs(measure(meshOf(script, `-3 -order ${order}`), 3) / Math.PI - 1));
  expect(errors[0]).toBeGreaterThan(1e-2);
  expect(errors[1]).toBeLessThan(2e-4);
  expect(errors[2]).toBeLessThan(1e-7);
});

test('elements of lower order are raised, and take a curved edge from their neighbour', () => {
  const corners = [
    [1, 0, 0, 0],
    [2, 1, 0, 0],
    [3, 0, 1, 0],
    [4, 1, 1, 0],
  ];
  const middles = [
    [5, 0.5, 0, 0],
    [6, 0.6, 0.6, 0],
    [7, 0, 0.5, 0],
  ];
  const elements = [
    [2, 0, 2, 4, 3],
    [9, 0, 1, 2, 3, 5, 6, 7],
  ];
  const { mesh, notices } = read(writeText({ nodes: [...corners, ...middles], elements }));
  expect(notices).toEqual([expect.stringContaining('raised to order 2')]);
  expect(mesh.coordinates.length / 3).toBe(9);
  expect(mesh.coordinates).toContain(0.6);
  expect(measure(mesh, 2)).toBeCloseTo(1, 14);
});

test('a wedge written as a hexahedron with repeated nodes becomes three tetrahedra', () => {
  const nodes = [
    [1, 0, 0, 0],
    [2, 1, 0, 0],
    [3, 0, 1, 0],
    [4, 0, 0, 1],
    [5, 1, 0, 1],
    [6, 0, 1, 1],
  ];
  for (const wedge of [
    [1, 2, 3, 3, 4, 5, 6, 6],
    [1, 1, 2, 3, 4, 4, 5, 6],
    [1, 2, 2, 3, 4, 5, 5, 6],
  ]) {
    const { mesh } = read(writeText({ nodes, elements: [[5, 0, ...wedge]] }));
    expect(mesh.tetrahedra.count).toBe(3);
    expect(measure(mesh, 3)).toBeCloseTo(0.5, 14);
  }
});
