// From a frame to pixels: Blinn-Phong shading on both sides of a face, ink on outlines and creases, and a box filter.
import { unit } from '../../math/vector.ts';
import type { Frame } from './raster.ts';

const LIGHT = unit([-0.42, -0.68, 0.6]);
const HALFWAY = unit([LIGHT[0], LIGHT[1], LIGHT[2] + 1]);
const [AMBIENT, KEY, HEADLIGHT, GLOSS] = [0.5, 0.38, 0.26, 30];
const [INK, PENS_IN_HEIGHT] = [0.36, 600];
const COS_CREASE = Math.cos(Math.PI / 6);
/** In samples: a bend in the depth that no smooth face has. */
const DEPTH_STEP = 8;

/** RGBA, with `samples` × `samples` of the frame in each pixel. Colours are "#rrggbb". No ink parts those that `colourOf` picks. */
export function shade(
  frame: Frame,
  palette: string[],
  samples: number,
  colourOf = (sample: number): number => frame.paints[sample] - 1,
): Uint8ClampedArray {
  const { camera, normals, paints } = frame;
  const colours = palette.flatMap((colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)));
  faceTheEye(frame);
  const width = camera.width / samples;
  const pen = Math.max(1, Math.round(camera.height / PENS_IN_HEIGHT));
  const sums = new Float32Array((4 * paints.length) / samples ** 2);
  for (let sample = 0; sample < paints.length; sample++) {
    if (paints[sample] === 0) continue;
    const isInked = isOnEdge(frame, sample, pen) || isOnEdge(frame, sample, pen * camera.width);
    const n = 3 * sample;
    const lit = Math.max(0, normals[n] * LIGHT[0] + normals[n + 1] * LIGHT[1] + normals[n + 2] * LIGHT[2]);
    const mirrored = normals[n] * HALFWAY[0] + normals[n + 1] * HALFWAY[1] + normals[n + 2] * HALFWAY[2];
    const brightness = isInked ? INK : AMBIENT + KEY * lit + HEADLIGHT * normals[n + 2];
    const gloss = isInked || mirrored < 0.8 ? 0 : GLOSS * mirrored ** 32;
    const row = Math.floor(sample / camera.width / samples);
    const pixel = 4 * (row * width + Math.floor((sample % camera.width) / samples));
    for (let i = 0, from = 3 * colourOf(sample); i < 3; i++) sums[pixel + i] += brightness * colours[from + i] + gloss;
    sums[pixel + 3]++;
  }
  const pixels = new Uint8ClampedArray(sums.length);
  for (let pixel = 0; pixel < sums.length; pixel += 4) {
    for (let i = 0; i < 3; i++) pixels[pixel + i] = sums[pixel + i] / (sums[pixel + 3] || 1);
    pixels[pixel + 3] = (255 * sums[pixel + 3]) / samples ** 2;
  }
  return pixels;
}

function faceTheEye({ normals, paints }: Frame): void {
  for (let sample = 0, n = 0; sample < paints.length; sample++, n += 3) {
    if (paints[sample] === 0) continue;
    const length = Math.sqrt(normals[n] ** 2 + normals[n + 1] ** 2 + normals[n + 2] ** 2) || 1;
    for (let i = 0, factor = (normals[n + 2] < 0 ? -1 : 1) / length; i < 3; i++) normals[n + i] *= factor;
  }
}

/** Compares a sample with those `stride` before and after it. */
function isOnEdge({ depths, normals, paints }: Frame, sample: number, stride: number): boolean {
  const before = sample - stride;
  const after = sample + stride;
  if (paints[before] !== paints[sample] || paints[after] !== paints[sample]) return true;
  if (Math.abs(depths[before] - 2 * depths[sample] + depths[after]) > DEPTH_STEP) return true;
  let cosine = 0;
  for (let i = 0; i < 3; i++) cosine += normals[3 * before + i] * normals[3 * after + i];
  return Math.abs(cosine) < COS_CREASE;
}
