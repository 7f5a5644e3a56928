// Shapes in rows as SVG, all from one side and at one scale, each with a line of text under it.
import type { Vector } from '../../math/vector.ts';
import type { Field } from '../../results/results.ts';
import { encodePng } from '../png.ts';
import { INK } from './annotate.ts';
import { cameraFrom } from './camera.ts';
import { facetsOf } from './facets.ts';
import { createFrame, drawFacets } from './raster.ts';
import { shade } from './shade.ts';

const [COLUMNS, SIDE, FOOT, PIXEL_RATIO, SAMPLES] = [4, 140, 24, 2.5, 2];
const METAL = '#a9b4c2';

/** A label is SVG. */
export function evolutionPicture(shapes: { field: Field; label: string }[], toward: Vector, width: number): string {
  const facets = shapes.map(({ field }) => facetsOf(Float32Array.from(field.points), field.cells));
  const [pixels, cell] = [PIXEL_RATIO * SIDE, width / COLUMNS];
  const camera = cameraFrom(toward, facets, SAMPLES * pixels, SAMPLES * pixels);
  const drawn = shapes.map(({ label }, i) => {
    const frame = createFrame(camera);
    drawFacets(frame, facets[i], 1);
    const png = Buffer.from(encodePng(shade(frame, [METAL], SAMPLES), pixels)).toString('base64');
    return [
      `<g transform="translate(${cell * (i % COLUMNS)} ${(SIDE + FOOT) * Math.floor(i / COLUMNS)})">`,
      `<image x="${(cell - SIDE) / 2}" width="${SIDE}" height="${SIDE}" href="data:image/png;base64,${png}"/>`,
      `<text x="${cell / 2}" y="${SIDE + 12}" fill="${INK}">${label}</text></g>`,
    ].join('');
  });
  const height = (SIDE + FOOT) * Math.ceil(shapes.length / COLUMNS);
  const head = `viewBox="0 0 ${width} ${height}" font-size="11" text-anchor="middle"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${head}>${drawn.join('')}</svg>`;
}
