import { expect, test } from 'vitest';
import { basisFunctions, basisSize, tabulateBasis } from '../../solver/fem/basis.ts';
import { TETRAHEDRON_FACE_EDGES, TETRAHEDRON_FACES } from '../../solver/math/simplex.ts';

const ORDER = 6;
const size = basisSize(3, ORDER);
const component = (table, n, axis, f) => table[axis * n + f];

test('the bases have the dimensions of Nédélec’s first kind', () => {
  expect([1, 2, 3, 4, 5, 6].map((order) => basisFunctions(3, order).length)).toEqual([6, 20, 45, 84, 140, 216]);
  expect([1, 2, 3, 4].map((order) => basisFunctions(2, order).length)).toEqual([3, 8, 15, 24]);
});

test('the curls agree with finite differences', () => {
  const [point, step] = [[0.21, 0.33, 0.17], 1e-5];
  const shifted = (axis, by) => tabulateBasis(3, ORDER, point.with(axis, point[axis] + by));
  const [ahead, behind] = [step, -step].map((by) => [0, 1, 2].map((axis) => shifted(axis, by)));
  const slope = (of, by, f) => (component(ahead[by], size, of, f) - component(behind[by], size, of, f)) / (2 * step);
  const table = tabulateBasis(3, ORDER, point);
  for (let f = 0; f < size; f++) {
    for (let i = 0; i < 3; i++) {
      const [j, k] = [(i + 1) % 3, (i + 2) % 3];
      expect(component(table, size, 3 + i, f)).toBeCloseTo(slope(k, j, f) - slope(j, k, f), 5);
    }
  }
});

test.each([0, 1, 2, 3])('the trace on face %i is the basis of the triangle', (face) => {
  const [a, b, c] = TETRAHEDRON_FACES[face].map((vertex) => [1, 2, 3].map((axis) => Number(axis === vertex)));
  const tangents = [b, c].map((end) => end.map((x, axis) => x - a[axis]));
  const table = tabulateBasis(
    3,
    ORDER,
    a.map((x, axis) => x + 0.23 * tangents[0][axis] + 0.41 * tangents[1][axis]),
  );
  const [flat, triangle] = [tabulateBasis(2, ORDER, [0.23, 0.41]), basisFunctions(2, ORDER)];
  const entities = [...TETRAHEDRON_FACE_EDGES[face], 6 + face];
  basisFunctions(3, ORDER).forEach(({ entity, index }, f) => {
    const twin = triangle.findIndex((g) => entities[g.entity] === entity && g.index === index);
    tangents.forEach((tangent, i) => {
      const trace = tangent.reduce((sum, t, axis) => sum + t * component(table, size, axis, f), 0);
      expect(trace).toBeCloseTo(twin < 0 ? 0 : component(flat, triangle.length, i, twin), 12);
    });
  });
});
