// A picture as SVG, with an axes triad and a scale bar or a legend drawn over it as vectors.
import type { Vector } from '../../math/vector.ts';
import { inView, type Camera } from './camera.ts';
import type { Picture } from './picture.ts';

const AXES: [name: string, direction: Vector, colour: string][] = [
  ['x', [1, 0, 0], '#c0392b'],
  ['y', [0, 1, 0], '#2e8b57'],
  ['z', [0, 0, 1], '#2563b0'],
];
export const INK = '#3c4653';
const [ARM, LONGEST_BAR, MARGIN] = [30, 100, 10];

/** The picture stands in the middle of `width`, and takes the whole `height`. `key` is its unit of length, or SVG. */
export function annotatePicture(
  { png, camera }: Pick<Picture, 'png' | 'camera'>,
  key: string | { legend: string },
  width: number,
  height: number,
): string {
  const shrink = height / camera.height;
  const place = `x="${(width - shrink * camera.width) / 2}" y="0" width="${shrink * camera.width}" height="${height}"`;
  const corner = typeof key === 'string' ? scaleBar(camera.zoom * shrink, key) : key.legend;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-size="11" text-anchor="middle">`,
    `<image ${place} href="data:image/png;base64,${png.toString('base64')}"/>`,
    `<g transform="translate(${ARM + 1.5 * MARGIN} ${height - ARM})">${triad(camera)}</g>`,
    `<g transform="translate(${width - MARGIN} ${height - MARGIN})">${corner}</g>`,
    '</svg>',
  ].join('');
}

function triad(camera: Camera): string {
  return AXES.map(([name, direction, colour]) => {
    const [x, y] = inView(camera, direction).map((component) => ARM * component);
    const beyond = 1 + 8 / Math.hypot(x, y);
    return (
      `<path d="M0 0L${x.toFixed(1)} ${y.toFixed(1)}" stroke="${colour}" stroke-width="1.5" stroke-linecap="round"/>` +
      `<text x="${(beyond * x).toFixed(1)}" y="${(beyond * y + 3).toFixed(1)}" fill="${colour}">${name}</text>`
    );
  }).join('');
}

/** A round length: 1, 2 or 5 times a power of ten. */
function scaleBar(zoom: number, unit: string): string {
  const power = 10 ** Math.floor(Math.log10(LONGEST_BAR / zoom));
  const length = power * ([5, 2].find((digit) => digit * power * zoom <= LONGEST_BAR) ?? 1);
  const bar = Number((length * zoom).toFixed(1));
  return (
    `<path d="M0 -5V0H${-bar}V-5" fill="none" stroke="${INK}" stroke-width="1.2"/>` +
    `<text x="${-bar / 2}" y="-7" fill="${INK}">${Number(length.toPrecision(1))} ${unit}</text>`
  );
}
