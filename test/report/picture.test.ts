// The software renderer against the geometry of spheres.
import { fileURLToPath } from 'node:url';
import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readCase } from '../../solver/case/read.ts';
import { readMsh } from '../../solver/mesh/msh/read.ts';
import { drawPicture } from '../../solver/report/picture/picture.ts';
import { buildScene } from '../../solver/scene/scene.ts';

const SIZE = 300;

async function pictureOf(example: string) {
  const path = fileURLToPath(new URL(`../../resources/examples/${example}/case.json`, import.meta.url));
  const { file, meshPath } = await readCase(path);
  const picture = drawPicture(file, buildScene(readMsh(meshPath)), SIZE, SIZE);
  const start = picture.png.indexOf('IDAT');
  const rows = inflateSync(picture.png.subarray(start + 4, start + 4 + picture.png.readUInt32BE(start - 4)));
  const pixels = Array.from({ length: SIZE }, (_, y) => {
    const row = rows.subarray(y * (4 * SIZE + 1) + 1, (y + 1) * (4 * SIZE + 1));
    for (let i = 4; i < row.length; i++) row[i] += row[i - 4];
    return Array.from({ length: SIZE }, (_, x) => [...row.subarray(4 * x, 4 * x + 4)]);
  }).flat();
  return { ...picture, pixels, pixelsPerUnit: picture.camera.zoom / 2 };
}

test('a sphere of radius 6 covers a disc of that radius, at the scale of the bar', async () => {
  const { pixels, pixelsPerUnit, isCutAway } = await pictureOf('metal-sphere');
  const area = pixels.reduce((sum, [, , , alpha]) => sum + alpha / 255, 0) / pixelsPerUnit ** 2;
  expect(area / (Math.PI * 6 ** 2)).toBeCloseTo(1, 2);
  expect(isCutAway).toBe(false);
});

test('the cut through a coating is capped, so that just one octant of the core shows', async () => {
  const { pixels, pixelsPerUnit, camera } = await pictureOf('coated-sphere');
  const metal = pixels.filter(([red, , blue, alpha]) => alpha === 255 && red > 0.75 * blue).length / pixelsPerUnit ** 2;
  // An octant's shadow is that of its three flat sides, each a quarter of a disc.
  const octant = ((Math.PI * 50 ** 2) / 4) * camera.toward.reduce((sum, cosine) => sum + cosine);
  expect(metal / octant).toBeCloseTo(1, 1);
});
