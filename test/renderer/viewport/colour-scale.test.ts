import { expect, test } from 'vitest';
import { sampleColours } from '../../../renderer/viewport/colour-scale.ts';

const channels = (map, count) => sampleColours(map, count).map((colour) => colour.match(/\d+/g).map(Number));

test.each(['viridis', 'inferno', 'diverging'])('%s has no false contour', (map) => {
  const colours = channels(map, 4000);
  const jumps = colours.slice(1).flatMap((colour, i) => colour.map((part, k) => Math.abs(part - colours[i][k])));
  expect(Math.max(...jumps)).toBeLessThanOrEqual(2);
});

test('viridis has the ends that matplotlib gives it, and the diverging map is grey at zero', () => {
  expect(sampleColours('viridis', 2)).toEqual(['rgb(68 1 84)', 'rgb(253 231 37)']);
  expect(channels('diverging', 3)[1]).toEqual([221, 221, 221]);
});
