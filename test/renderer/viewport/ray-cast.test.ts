import { expect, test } from 'vitest';
import { interpolate } from '../../../renderer/viewport/drawing.ts';
import { pick } from '../../../renderer/viewport/ray-cast.ts';
import { dot, unit } from '../../../solver/math/vector.ts';

function ball(key, radius, rows, more = {}) {
  const [points, triangles] = [[], []];
  const columns = 2 * rows + 1;
  for (let i = 0; i < (rows + 1) * columns; i++) {
    const [theta, phi] = [Math.floor(i / columns), i % columns].map((step) => (Math.PI * step) / rows);
    points.push(
      ...[Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)].map((x) => radius * x),
    );
    if (i >= columns && i % columns) triangles.push(i, i - 1, i - columns, i - 1, i - columns - 1, i - columns);
  }
  const shape = { points: Float32Array.from(points), triangles: Uint32Array.from(triangles) };
  return { key, shape, paint: '#000000', clipped: true, describe: () => key, ...more };
}

const [skin, core] = [ball('skin', 2, 224), ball('core', 1, 40)];
const down = { origin: [0, 0, 9], direction: [0, 0, -1] };

test('rays meet 200,000 facets where they meet the sphere, and miss where they miss it', () => {
  const heights = skin.shape.points.filter((_, i) => i % 3 === 2);
  let hits = 0;
  for (let i = 0; i < 200; i++) {
    const ray = { origin: [5, 1, 2], direction: unit([-5, -1 + 2 * Math.sin(i), -2 + 2 * Math.cos(7 * i)]) };
    const middle = -dot(ray.origin, ray.direction);
    const squared = middle ** 2 - dot(ray.origin, ray.origin) + 4;
    const hit = pick([core, skin], ray);
    if (squared < 0) expect(hit).toBeUndefined();
    if (squared < 0.05) continue;
    expect(hit.distance).toBeCloseTo(middle - Math.sqrt(squared), 2);
    expect(interpolate(heights, hit)).toBeCloseTo(hit.point[2], 5);
    hits++;
  }
  expect(hits).toBeGreaterThan(50);
});

test('a ray along an axis does not slip through a vertex', () => {
  expect(pick([skin], down).point[2]).toBeCloseTo(2, 6);
});

test('what the clip plane removes cannot be hit', () => {
  const heightUnder = (z, side) => pick([skin, core], down, { origin: [0, 0, z], normal: [0, 0, side] })?.point[2];
  expect(heightUnder(1.5, -1)).toBeCloseTo(1, 6);
  expect(heightUnder(0, -1)).toBeCloseTo(-1, 6);
  expect(heightUnder(0, 1)).toBeCloseTo(2, 6);
  expect(heightUnder(3, 1)).toBeUndefined();
});

test('air is picked only where nothing is behind it', () => {
  const drawings = [{ ...skin, yields: true }, core];
  expect(pick(drawings, down).drawing.key).toBe('core');
  expect(pick(drawings, { ...down, origin: [1.5, 0, 9] }).drawing.key).toBe('skin');
});
