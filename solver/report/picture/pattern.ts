// A pattern in space as SVG: a shaded surface in bands of colour, with its axes and its legend.
import type { Field } from '../../results/results.ts';
import { VIRIDIS } from '../plots/map.ts';
import { encodePng } from '../png.ts';
import { annotatePicture, colourLegend } from './annotate.ts';
import { fitCamera } from './camera.ts';
import { facetsOf } from './facets.ts';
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
  const facets = facetsOf(
    Float32Array.from(sphere.points, (x, at) => x * radii[Math.floor(at / 3)]),
    sphere.cells,
  );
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
