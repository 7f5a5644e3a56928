import { expect, test } from 'vitest';
import { createBatcher } from '../../../renderer/viewport/batches.ts';

const scale = { name: 'Quality', unit: '', map: 'viridis', range: [0, 1] };
const tile = (x, paint) => ({
  key: `tile ${x}`,
  shape: { points: Float32Array.of(x, 0, 0, x, 1, 0, x, 0, 1), triangles: Uint32Array.of(2, 0, 1) },
  paint,
});
const corners = ({ shape }) => [...shape.triangles].map((point) => [...shape.points.slice(3 * point, 3 * point + 3)]);

test('faces of one colour become one shape with the same triangles, which lasts while they do', () => {
  const batch = createBatcher();
  const [a, b, c] = [tile(1, '#ff0000'), tile(2, '#0000ff'), tile(3, '#ff0000')];
  const [red, blue] = batch([a, b, c]);
  expect(corners(red)).toEqual([a, c].flatMap(corners));
  expect(blue).toBe(b);
  expect(batch([{ ...a }, c])[0].shape).toBe(red.shape);
  expect(corners(batch([a, { ...b, paint: '#ff0000' }])[0])).toEqual([a, b].flatMap(corners));
  expect(batch([a, { ...c, opacity: 0.5 }])).toHaveLength(2);
});

test('values stay with their triangles', () => {
  const tiles = [0.25, 0.75].map((value, x) => tile(x, { values: Float32Array.of(value), per: 'triangle', scale }));
  expect([...createBatcher()(tiles)[0].paint.values]).toEqual([0.25, 0.75]);
});
