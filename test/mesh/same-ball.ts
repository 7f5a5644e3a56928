import { expect } from 'vitest';
import { buildTopology } from '../../solver/mesh/topology.ts';
import { measure } from './measure.ts';

/** A finer mesh of `BALL` has the shape and the groups of the coarse one, conforms, and has no node to spare. */
export function expectSameBall(fine, coarse) {
  const { order } = coarse;
  expect(measure(fine, 3, 'ball')).toBeCloseTo(measure(coarse, 3), 12);
  expect(measure(fine, 2, 'skin')).toBeCloseTo(measure(coarse, 2), 4);
  const { faceCells, triangleFace, faceCount, edgeCount, edgeVertices } = buildTopology(fine);
  expect(faceCells.filter((cell) => cell < 0).length).toBe(fine.triangles.count);
  expect(triangleFace.every((face) => faceCells[2 * face] >= 0)).toBe(true);
  const vertexCount = new Set(edgeVertices).size;
  expect(fine.coordinates.length / 3).toBe(vertexCount + (order - 1) * edgeCount + (order === 3 ? faceCount : 0));
}
