// Quantities in bands of colour as SVG, side by side: on a shaded skin, or on a slice that is seen face on.
import { AXES, cross, dot, vectorAt, type Vector } from '../../math/vector.ts';
import { boundingBox } from '../../mesh/mesh.ts';
import type { Field } from '../../results/results.ts';
import type { Facets } from '../../results/scene.ts';
import type { Levels } from '../../studies/volume/appearance.ts';
import type { Patches } from '../../studies/volume/patches.ts';
import { VIRIDIS } from '../plots/map.ts';
import { encodePng } from '../png.ts';
import { colourLegend, scaleBar, triad } from './annotate.ts';
import { cameraFrom, fitCamera, framed, type Camera } from './camera.ts';
import { facetsOf } from './facets.ts';
import { createFrame, drawFacets } from './raster.ts';
import { shade } from './shade.ts';

export interface FieldPanel {
  field: Field;
  levels: Levels;
  /** The bodies are outlined where it cuts their skin. */
  slice?: { axis: 0 | 1 | 2; at: number; skin: Patches };
  /** Where the eye is, in the place of the usual view. */
  toward?: Vector;
  colours?: string[];
}

/** From blue to red, for a range with zero in its middle. */
export const DIVERGING = ['#3b4cc0', '#5f7fe8', '#86a9fc', '#adc9fd', '#d8dfea', '#ebdbd2', '#f7b99e', '#f18f71', '#d95847', '#b40426']; // prettier-ignore

const [WIDTH, HEIGHT, FOOT, LEGEND_HEIGHT] = [256, 210, 52, 170];
const [PIXEL_RATIO, SAMPLES] = [2.5, 2];
const SCALE = PIXEL_RATIO * SAMPLES;

export function fieldPicture(panels: FieldPanel[], width: number, unit: { name: string; metres: number }): string {
  const cell = width / 2;
  const drawn = panels.map((panel, i) => {
    const { camera, png } = paint(panel);
    const { range, unit: symbol } = panel.levels;
    return [
      `<g transform="translate(${(i + 1 - panels.length / 2) * cell} 0)">`,
      `<image width="${WIDTH}" height="${HEIGHT}" href="data:image/png;base64,${png}"/>`,
      panel.slice ? outline(panel.slice, camera) : '',
      `<g transform="translate(44 ${HEIGHT + FOOT - 20}) scale(0.8)">${triad(camera)}</g>`,
      `<g transform="translate(${WIDTH - 12} ${HEIGHT + 22})">${scaleBar((camera.zoom * unit.metres) / SCALE, unit.name, 70)}</g>`,
      `<g transform="translate(${cell - 14} ${HEIGHT - 8})" font-size="10">`,
      `${colourLegend(range[1], range[1] - range[0], symbol, LEGEND_HEIGHT, panel.colours)}</g></g>`,
    ].join('');
  });
  const head = `viewBox="0 0 ${width} ${HEIGHT + FOOT}" font-size="11" text-anchor="middle"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${head}>${drawn.join('')}</svg>`;
}

/** With z up, or y if the slice lies across z. */
function faceOn(axis: 0 | 1 | 2, facets: Facets): Camera {
  const [right, up] = [AXES[axis === 0 ? 1 : 0], AXES[axis === 2 ? 1 : 2]];
  return framed({ right, toward: cross(right, up) }, [facets], SCALE * WIDTH, SCALE * HEIGHT);
}

function paint(panel: FieldPanel): { camera: Camera; png: string } {
  const [{ field, slice, toward, colours = VIRIDIS }, { values, range }] = [panel, panel.levels];
  const facets = facetsOf(Float32Array.from(field.points), field.cells);
  const bounds = boundingBox({ coordinates: field.points });
  const view = [[facets], SCALE * WIDTH, SCALE * HEIGHT] satisfies [Facets[], number, number];
  const camera = slice ? faceOn(slice.axis, facets) : toward ? cameraFrom(toward, ...view) : fitCamera(bounds, ...view);
  const [frame, shares] = [createFrame(camera), createFrame(camera)];
  const flat = facets.normals.map((_, at) => camera.toward[at % 3]);
  drawFacets(frame, slice ? { ...facets, normals: flat } : facets, 1);
  // The rasteriser interpolates normals, so the share of the range travels as (share, 0, 1) in the view's axes.
  const shareAt = (at: number): number => (values[Math.floor(at / 3)] - range[0]) / (range[1] - range[0]);
  drawFacets(shares, { ...facets, normals: flat.map((x, at) => x + shareAt(at) * camera.right[at % 3]) }, 1);
  const pixels = shade(frame, colours, SAMPLES, (sample) => {
    const band = Math.floor((colours.length * shares.normals[3 * sample]) / shares.normals[3 * sample + 2]);
    return Math.max(0, Math.min(band, colours.length - 1));
  });
  return { camera, png: Buffer.from(encodePng(pixels, PIXEL_RATIO * WIDTH)).toString('base64') };
}

function outline(
  { axis, at, skin: { points, triangles } }: NonNullable<FieldPanel['slice']>,
  { right, down, zoom, origin }: Camera,
): string {
  let path = '';
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = Array.from(triangles.subarray(first, first + 3), (point) => vectorAt(points, point));
    const ends = corners.flatMap((a, k) => {
      const b = corners[(k + 1) % 3];
      if (a[axis] < at === b[axis] < at) return [];
      const share = (at - a[axis]) / (b[axis] - a[axis]);
      const pixel = [right, down].map((way, i) => origin[i] + zoom * ((1 - share) * dot(way, a) + share * dot(way, b)));
      return pixel.map((x) => (x / SCALE).toFixed(1)).join(' ');
    });
    if (ends.length === 2 && ends[0] !== ends[1]) path += `M${ends[0]}L${ends[1]}`;
  }
  return path && `<path d="${path}" fill="none" stroke="#ffffff" stroke-width="0.7" stroke-linecap="round"/>`;
}
