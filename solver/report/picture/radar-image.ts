// An ISAR image as SVG: its levels in colour, under the model's outline and the numbers of its peaks.
import { dot, type Vector } from '../../math/vector.ts';
import type { Range } from '../../results/levels.ts';
import type { ImageGrid } from '../../studies/imaging/grid.ts';
import type { RadarPicture } from '../../studies/imaging/picture.ts';
import { ticksOf } from '../plots/limits.ts';
import { colourAt } from '../plots/map.ts';
import { encodePng } from '../png.ts';
import { describeDirection, significant } from '../wording.ts';
import { arrowPath, colourLegend, INK } from './annotate.ts';

export interface RadarFigure extends RadarPicture {
  range: Range;
  /** u and v of the ends of each line, in the unit. */
  outline: number[];
  /** Where the radar stands in the middle of the aperture, unless it goes all round. */
  toward?: Vector;
}

const [LEFT, RIGHT, TOP, FOOT, TALLEST, LEGEND_HEIGHT] = [64, 96, 22, 38, 380, 190];
const [LEVELS, ARROW] = [256, 30];
const WHITE = 'fill="none" stroke="#ffffff" stroke-linecap="round"';

export function radarImage(figure: RadarFigure, width: number, unit: { name: string; metres: number }): string {
  const { grid, range, peaks, outline, toward } = figure;
  const [us, vs] = [grid.u, grid.v].map(({ from, step, count }): [number, number] => [
    (from - step / 2) / unit.metres,
    (from + step * (count - 0.5)) / unit.metres,
  ]);
  const zoom = Math.min((width - LEFT - RIGHT) / (us[1] - us[0]), TALLEST / (vs[1] - vs[0]));
  const [wide, tall] = [zoom * (us[1] - us[0]), zoom * (vs[1] - vs[0])];
  const [left, height] = [LEFT + (width - LEFT - RIGHT - wide) / 2, TOP + Math.max(tall + FOOT, LEGEND_HEIGHT + 20)];
  const [x, y] = [(u: number): number => zoom * (u - us[0]), (v: number): number => zoom * (vs[1] - v)];
  const pixel = (u: number, v: number): string => `${x(u).toFixed(1)} ${y(v).toFixed(1)}`;

  // Many lines of a fine mesh fall on the same pixels.
  const lines = new Set<string>();
  for (let i = 0; i < outline.length; i += 4)
    lines.add(`M${[pixel(outline[i], outline[i + 1]), pixel(outline[i + 2], outline[i + 3])].sort().join('L')}`);
  const numbers = peaks.map(({ place }, i) => {
    const [u, v] = grid.axes.map((axis) => dot(axis, place) / unit.metres);
    return `<g transform="translate(${pixel(u, v)})"><path d="M-3 0H3M0 -3V3" stroke="#c0392b" stroke-width="1.2"/><circle cx="15" cy="-15" r="8" fill="#ffffff"/><text x="15" y="-11.5" font-size="10">${i + 1}</text></g>`;
  });
  const ticksAlong = (ends: [number, number], length: number): number[] =>
    ticksOf(ends, '', Math.max(2, Math.round(length / 45)));
  const [uName, vName] = grid.axes.map((axis) => `${axisName(axis)} (${unit.name})`);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-size="11" text-anchor="middle">`,
    `<g transform="translate(${left} ${TOP})" fill="${INK}">`,
    `<image width="${wide}" height="${tall}" preserveAspectRatio="none" href="data:image/png;base64,${paint(grid, figure.levels, range)}"/>`,
    lines.size > 0 ? `<path d="${[...lines].join('')}" ${WHITE} stroke-width="0.8"/>` : '',
    toward ? radarArrow(grid, toward, wide, tall) : '',
    ...numbers,
    ...ticksAlong(us, wide).map(
      (u) =>
        `<path d="M${x(u)} ${tall}v4" stroke="${INK}"/><text x="${x(u)}" y="${tall + 16}">${significant(u, 6)}</text>`,
    ),
    ...ticksAlong(vs, tall).map(
      (v) =>
        `<path d="M0 ${y(v)}h-4" stroke="${INK}"/><text x="-7" y="${y(v) + 4}" text-anchor="end">${significant(v, 6)}</text>`,
    ),
    `<text x="${wide / 2}" y="${tall + 33}">${uName}</text>`,
    `<text transform="translate(-48 ${tall / 2}) rotate(-90)">${vName}</text>`,
    `<g transform="translate(${wide + 76} ${LEGEND_HEIGHT + 14})" font-size="10">`,
    `${colourLegend(range[1], range[1] - range[0], 'dBsm', LEGEND_HEIGHT)}</g></g></svg>`,
  ].join('');
}

function axisName(axis: Vector): string {
  return axis.includes(1) ? 'xyz'[axis.indexOf(1)] : `Along ${describeDirection(axis)}`;
}

function paint({ u, v }: ImageGrid, levels: Float64Array, [low, high]: Range): string {
  const pixels = new Uint8Array(levels.length).map((_, at) => {
    const level = levels[(v.count - 1 - Math.floor(at / u.count)) * u.count + (at % u.count)];
    return Math.round((LEVELS - 1) * Math.min(1, Math.max(0, (level - low) / (high - low))));
  });
  const palette = Array.from({ length: LEVELS }, (_, i) => colourAt(i / (LEVELS - 1)));
  return Buffer.from(encodePng(pixels, u.count, palette)).toString('base64');
}

/** It comes in from the edge of the picture, along the line of sight. */
function radarArrow({ axes }: ImageGrid, toward: Vector, wide: number, tall: number): string {
  const angle = Math.atan2(-dot(axes[1], toward), dot(axes[0], toward));
  const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
  const reach = Math.min(wide / 2 / Math.abs(dx), tall / 2 / Math.abs(dy)) - 4;
  const path = arrowPath([wide / 2 + reach * dx, tall / 2 + reach * dy], [-ARROW * dx, -ARROW * dy], 7);
  return `<path d="${path}" ${WHITE} stroke-width="1.6"/>`;
}
