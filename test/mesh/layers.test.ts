import { expect, test } from 'vitest';
import { cutLayers } from '../../solver/mesh/layers.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { canonicalMesh } from '../../solver/mesh/numbering.ts';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { shape } from '../scattering/shapes.ts';
import { measure } from './measure.ts';

test('layers of any depths conform, and keep a curved shape', () => {
  const mesh = canonicalMesh(readMsh(shape('Sphere(1) = {0, 0, 0, 1};', { size: 1, order: 2 })).mesh);
  const depths = new Uint8Array(mesh.coordinates.length / 3).map((_, node) => [0, 1, 0, 3, 2][node % 5]);
  const cut = cutLayers(mesh, depths).mesh;
  const { faceCount, faceCells, faceTriangle } = buildTopology(cut);
  expect(cut.tetrahedra.count).toBeGreaterThan(5 * mesh.tetrahedra.count);
  for (let face = 0; face < faceCount; face++) expect(faceCells[2 * face + 1] < 0).toBe(faceTriangle[face] >= 0);
  expect(measure(cut, 3)).toBeCloseTo(measure(mesh, 3), 10);
  expect(measure(cut, 2) / measure(mesh, 2)).toBeCloseTo(1, 4);
});
