// A pattern in space as SVG: a shaded surface in bands of colour, with its axes and its legend.
import { cross, minus, plus, unit as normalised, vectorAt } from '../../math/vector.ts';
import type { Field } from '../../results/results.ts';
import type { Facets } from '../../results/scene.ts';
import { VIRIDIS } from '../plots/map.ts';
import { encodePng } from '../png.ts';
import { annotatePicture, colourLegend } from './annotate.ts';
import { fitCamera } from './camera.ts';
import { createFrame, drawFacets } from './raster.ts';
import { shade } from './shade.ts';

/** In decibels. */
const BAND = 3;
const [PIXEL_RATIO, SAMPLES, ASPECT] = [2, 2, 1.5];
const LEGEND_HEIGHT = 200;

/** `levels` are in decibels, one for each point of the unit sphere. */
export function patternPicture(
  sphere: Field,
  levels: Float64Array,
  { top, unit }: { top: number; unit: string },
  width: number,
  height: number,
): string {
  const radii = levels.map((level) => Math.max(0, 1 - (top - level) / (BAND * VIRIDIS.length)));
  const facets = facetsOf(sphere, radii);
  const pixels = PIXEL_RATIO * height;
  const bounds = { min: [-1, -1, -1], max: [1, 1, 1] } as const;
  const frame = createFrame(fitCamera(bounds, [facets], SAMPLES * ASPECT * pixels, SAMPLES * pixels));
  const { camera, depths, paints } = frame;
  drawFacets(frame, facets, 1);
  paints.forEach((paint, sample) => {
    if (paint === 0) return;
    const [x, y] = [(sample % camera.width) - camera.origin[0], Math.floor(sample / camera.width) - camera.origin[1]];
    const radius = Math.hypot(x, y, depths[sample]) / camera.zoom;
    paints[sample] = Math.min(1 + Math.floor(radius * VIRIDIS.length), VIRIDIS.length);
  });
  const png = Buffer.from(encodePng(shade(frame, VIRIDIS, SAMPLES), ASPECT * pixels));
  const legend = colourLegend(top, BAND * VIRIDIS.length, unit, LEGEND_HEIGHT);
  return annotatePicture({ png, camera }, { legend }, width, height);
}

function facetsOf({ points: directions, cells }: Field, radii: Float64Array): Facets {
  const points = Float32Array.from(directions, (x, at) => x * radii[Math.floor(at / 3)]);
  const normals = new Float32Array(points.length);
  for (let at = 0; at < cells.length; at += 3) {
    const corners = [...cells.subarray(at, at + 3)];
    const [a, b, c] = corners.map((point) => vectorAt(points, point));
    const area = cross(minus(b, a), minus(c, a));
    if (!area.some(Boolean)) continue;
    for (const point of corners) normals.set(plus(vectorAt(normals, point), normalised(area)), 3 * point);
  }
  return { points, normals, triangles: Uint32Array.from(cells), edges: new Uint32Array(), quality: new Float32Array() };
}
