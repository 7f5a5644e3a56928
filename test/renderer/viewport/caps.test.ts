import { expect, test } from 'vitest';
import { capsOf } from '../../../renderer/viewport/caps.ts';
import { cross, minus, norm, unit, vectorAt } from '../../../solver/math/vector.ts';

/** The skin of a cube about the origin. */
function cube(half, bodies) {
  const points = Array.from({ length: 8 }, (_, k) => [0, 1, 2].map((axis) => ((k >> axis) & 1 ? half : -half)));
  const quads = ['0132', '4576', '0154', '2376', '0264', '1375'].map((quad) => [...quad].map(Number));
  const triangles = quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]);
  return { points: Float32Array.from(points.flat()), triangles: Uint32Array.from(triangles), bodies };
}

function areaOf({ points, triangles }) {
  let area = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => vectorAt(points, triangles[i + k]));
    area += norm(cross(minus(b, a), minus(c, a))) / 2;
  }
  return area;
}

const scene = { surfaces: [cube(2, [0]), cube(1, [0, 1]), cube(0.5, [1, 1]), cube(3, [])] };

test.each([
  ['squares', [0, 1, 0], 4],
  ['rectangles through its corners', [1, 1, 0], 4 * Math.SQRT2],
  ['hexagons', [1, 1, 1], 3 * Math.sqrt(3)],
])('a cube in a shell is cut into %s, whatever sheets there are', (_, normal, inner) => {
  const caps = capsOf(scene, { origin: [0, 0, 0], normal: unit(normal) });
  expect(caps.map((cap) => [cap.body, areaOf(cap)])).toEqual([
    [0, expect.closeTo(3 * inner, 4)],
    [1, expect.closeTo(inner, 4)],
  ]);
});
