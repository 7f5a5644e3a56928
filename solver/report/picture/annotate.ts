// A picture as SVG, with an axes triad and a scale bar or a legend drawn over it as vectors.
import type { Vector } from '../../math/vector.ts';
import { ticksOf } from '../plots/limits.ts';
import { VIRIDIS } from '../plots/map.ts';
import { significant } from '../wording.ts';
import { inView, type Camera } from './camera.ts';
import type { Picture } from './picture.ts';

const AXES: [name: string, direction: Vector, colour: string][] = [
  ['x', [1, 0, 0], '#c0392b'],
  ['y', [0, 1, 0], '#2e8b57'],
  ['z', [0, 0, 1], '#2563b0'],
];
export const INK = '#3c4653';
const [ARM, LONGEST_BAR, MARGIN] = [30, 100, 10];
const SWATCH = { width: 12, right: 56 };

/**
 * The picture stands in the middle of `width`, and takes the whole `height`. `key` is its unit of length, or SVG.
 * `overlay` is SVG that counts from the picture's own corner.
 */
export function annotatePicture(
  { png, camera }: Pick<Picture, 'png' | 'camera'>,
  key: string | { legend: string },
  width: number,
  height: number,
  overlay = '',
): string {
  const shrink = height / camera.height;
  const left = (width - shrink * camera.width) / 2;
  const place = `x="${left}" y="0" width="${shrink * camera.width}" height="${height}"`;
  const corner = typeof key === 'string' ? scaleBar(camera.zoom * shrink, key) : key.legend;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-size="11" text-anchor="middle">`,
    `<image ${place} href="data:image/png;base64,${png.toString('base64')}"/>`,
    overlay && `<g transform="translate(${left} 0)">${overlay}</g>`,
    `<g transform="translate(${ARM + 1.5 * MARGIN} ${height - ARM})">${triad(camera)}</g>`,
    `<g transform="translate(${width - MARGIN} ${height - MARGIN})">${corner}</g>`,
    '</svg>',
  ].join('');
}

export function triad(camera: Camera): string {
  return AXES.map(([name, direction, colour]) => {
    const [x, y] = inView(camera, direction).map((component) => ARM * component);
    if (Math.hypot(x, y) < 1) return '';
    const beyond = 1 + 8 / Math.hypot(x, y);
    return (
      `<path d="M0 0L${x.toFixed(1)} ${y.toFixed(1)}" stroke="${colour}" stroke-width="1.5" stroke-linecap="round"/>` +
      `<text x="${(beyond * x).toFixed(1)}" y="${(beyond * y + 3).toFixed(1)}" fill="${colour}">${name}</text>`
    );
  }).join('');
}

/** A round length: 1, 2 or 5 times a power of ten. */
export function scaleBar(zoom: number, unit: string, longest = LONGEST_BAR): string {
  const power = 10 ** Math.floor(Math.log10(longest / zoom));
  const length = power * ([5, 2].find((digit) => digit * power * zoom <= longest) ?? 1);
  const bar = Number((length * zoom).toFixed(1));
  return (
    `<path d="M0 -5V0H${-bar}V-5" fill="none" stroke="${INK}" stroke-width="1.2"/>` +
    `<text x="${-bar / 2}" y="-7" fill="${INK}">${Number(length.toPrecision(1))} ${unit}</text>`
  );
}

/** The colours from `top` − `span` to `top`, drawn up and to the left of the origin. */
export function colourLegend(top: number, span: number, unit: string, height: number, colours = VIRIDIS): string {
  const [{ width, right }, count] = [SWATCH, colours.length];
  const tall = height / count;
  const label = (step: number, text: string): string =>
    `<text x="${width - right + 5}" y="${4 - step * tall}" text-anchor="start" fill="${INK}">${text}</text>`;
  const swatches = colours.map(
    (colour, i) => `<rect x="${-right}" y="${-(i + 1) * tall}" width="${width}" height="${tall}" fill="${colour}"/>`,
  );
  const [bottom, band] = [top - span, span / count];
  // The edges of the colours are labelled only if they are round.
  const isRound = Math.abs(Number(band.toPrecision(1)) / band - 1) < 1e-6;
  const edges = Array.from({ length: count + 1 }, (_, i) => top - band * (count - i));
  const ticks = (isRound || !(span > 0) ? edges : ticksOf([bottom, top], '')).map((value) =>
    label((value - bottom) / band || 0, significant(Math.abs(value) < 1e-9 * span ? 0 : value, 6)),
  );
  return [...swatches, ...ticks, label(count + 1, unit)].join('');
}

/** The data of a path: the shaft, and then the two barbs. */
export function arrowPath([x, y]: number[], [dx, dy]: number[], head: number): string {
  const angle = Math.atan2(dy, dx);
  const at = (back: number, turn: number): string =>
    [x + dx - back * Math.cos(angle + turn), y + dy - back * Math.sin(angle + turn)]
      .map((each) => each.toFixed(1))
      .join(' ');
  return `M${x.toFixed(1)} ${y.toFixed(1)}L${at(0, 0)}M${at(head, 0.45)}L${at(0, 0)}L${at(head, -0.45)}`;
}
