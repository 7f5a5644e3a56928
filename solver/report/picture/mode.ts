// The modes of wave ports as SVG: |E| in colour on each cross-section, with its outline and the arrows of E across it.
import { AXES, type Vector } from '../../math/vector.ts';
import type { ModeView, SectionView } from '../../results/port-file.ts';
import { colourAt } from '../plots/map.ts';
import { encodePng } from '../png.ts';
import { describeDirection } from '../wording.ts';
import { arrowPath, colourLegend, INK, scaleBar } from './annotate.ts';
import type { Camera } from './camera.ts';
import { createFrame, drawFacets, type Frame } from './raster.ts';

export interface ModePanel {
  /** It holds nothing that a user wrote. */
  title: string;
  section: SectionView;
  mode: ModeView;
}

export const PANELS_IN_ROW = 2;
/** The decibels below the peak that the colours span. */
const DEPTH = 30;
const [LEVELS, PIXEL_RATIO] = [255, 2.5];
const [LEGEND_WIDTH, LEGEND_HEIGHT, TITLE, FOOT, GUTTER, TALLEST] = [66, 150, 24, 38, 24, 150];
const ARROW_SPACING = 16;
const STROKES: Record<keyof SectionView['lines'], string> = {
  interface: 'stroke="#ffffff" stroke-width="0.8"',
  mirror: 'stroke="#e0452f" stroke-width="0.8"',
  rim: `stroke="${INK}" stroke-width="0.6"`,
  metal: 'stroke="#111111" stroke-width="2.2"',
};

export function modePicture(panels: ModePanel[], width: number, unit: { name: string; metres: number }): string {
  const cell = (width - LEGEND_WIDTH) / Math.min(panels.length, PANELS_IN_ROW);
  const cameras = panels.map(({ section }) => faceOn(section, cell - GUTTER));
  const tallest = Math.max(...cameras.map(({ height }) => height / PIXEL_RATIO));
  const pitch = TITLE + tallest + FOOT;
  const drawn = panels.map((panel, i) => {
    const [camera, column, row] = [cameras[i], i % PANELS_IN_ROW, Math.floor(i / PANELS_IN_ROW)];
    const [across, down] = [camera.width, camera.height].map((pixels) => pixels / PIXEL_RATIO);
    const keys = Math.max(across, 200) / 2;
    return [
      `<g transform="translate(${(column + 0.5) * cell} ${row * pitch})">`,
      `<text y="14" font-weight="bold" fill="${INK}">${panel.title}</text>`,
      `<g transform="translate(${-across / 2} ${TITLE})">${fieldOn(panel, camera)}</g>`,
      `<g transform="translate(${-keys} ${TITLE + down + 26})">${axesKey(panel.section.axes)}</g>`,
      `<g transform="translate(${keys} ${TITLE + down + 26})">`,
      `${scaleBar((camera.zoom * unit.metres) / PIXEL_RATIO, unit.name, 70)}</g></g>`,
    ].join('');
  });
  const height = Math.max(pitch * Math.ceil(panels.length / PANELS_IN_ROW), TITLE + LEGEND_HEIGHT + 10);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-size="11" text-anchor="middle">`,
    ...drawn,
    `<g transform="translate(${width} ${TITLE + LEGEND_HEIGHT})">`,
    `${colourLegend(0, DEPTH, 'dB', LEGEND_HEIGHT)}</g></svg>`,
  ].join('');
}

/** The first axis runs to the right, and the second up. */
function faceOn({ points }: SectionView, widest: number): Camera {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
    const along = points.filter((_, at) => at % 2 === axis);
    return [Math.min, Math.max].map((pick) => along.reduce((a, b) => pick(a, b)));
  });
  const zoom = PIXEL_RATIO * Math.min(widest / (right - left), TALLEST / (top - bottom));
  const [width, height] = [right - left, top - bottom].map((length) => Math.ceil(zoom * length));
  const origin: Camera['origin'] = [-zoom * left - 0.5, zoom * top - 0.5];
  return { width, height, right: AXES[0], down: [0, -1, 0], toward: AXES[2], zoom, origin };
}

/** The rasteriser interpolates |E| as the depth, and (E₁, E₂, 1) as the normal. */
function rasterise({ points, triangles }: SectionView, { field }: ModeView, camera: Camera): Frame {
  const frame = createFrame(camera);
  const facets = {
    points: field.map((value, at) => (at % 3 === 2 ? value / camera.zoom : points[at - Math.floor(at / 3)])),
    normals: field.map((value, at) => (at % 3 === 2 ? 1 : value)),
    triangles: Uint32Array.from(triangles),
    edges: new Uint32Array(),
    quality: new Float32Array(),
  };
  drawFacets(frame, facets, 1);
  return frame;
}

function fieldOn({ section, mode }: ModePanel, camera: Camera): string {
  const frame = rasterise(section, mode, camera);
  const { depths, paints } = frame;
  // At the rim of a strip the field has no bound, so the peak leaves out the highest thousandth of the area.
  const inside = depths.filter((_, sample) => paints[sample] > 0).sort();
  const peak = inside[Math.floor(0.999 * inside.length)];
  const shareOf = (level: number): number => Math.min(Math.max(1 + (20 * Math.log10(level / peak)) / DEPTH, 0), 1);
  const pixels = paints.map((paint, sample) => (paint ? Math.round((LEVELS - 1) * shareOf(depths[sample])) : LEVELS));
  const palette = [...Array.from({ length: LEVELS }, (_, level) => colourAt(level / (LEVELS - 1))), [255, 255, 255]];
  const png = Buffer.from(encodePng(pixels, camera.width, palette)).toString('base64');
  const size = `width="${camera.width / PIXEL_RATIO}" height="${camera.height / PIXEL_RATIO}"`;
  return `<image ${size} href="data:image/png;base64,${png}"/>${outline(section, camera)}${arrows(frame, shareOf)}`;
}

function outline({ points, lines }: SectionView, { zoom, origin }: Camera): string {
  const place = (point: number): string =>
    [origin[0] + zoom * points[2 * point], origin[1] - zoom * points[2 * point + 1]]
      .map((pixel) => ((pixel + 0.5) / PIXEL_RATIO).toFixed(1))
      .join(' ');
  return Object.entries(STROKES)
    .map(([kind, stroke]) => {
      const path = Array.from(lines[kind as keyof typeof STROKES], (point, i) => 'ML'[i % 2] + place(point)).join('');
      return path && `<path d="${path}" fill="none" stroke-linecap="round" ${stroke}/>`;
    })
    .join('');
}

/** On a grid that is symmetric about the middle. Their lengths follow the colours, and they are dark on the light ones. */
function arrows({ camera, normals, depths, paints }: Frame, shareOf: (level: number) => number): string {
  const [columns, rows] = [camera.width, camera.height].map((pixels) => {
    const count = Math.max(Math.floor(pixels / PIXEL_RATIO / ARROW_SPACING), 1);
    return Array.from({ length: count }, (_, i) => Math.floor(((i + 0.5) * pixels) / count));
  });
  const paths = { '#ffffff': '', '#111111': '' };
  for (const [x, y] of rows.flatMap((row) => columns.map((column) => [column, row]))) {
    const sample = y * camera.width + x;
    const [right, down] = [0, 1].map((axis) => normals[3 * sample + axis] / normals[3 * sample + 2]);
    const strength = Math.hypot(right, down);
    if (paints[sample] === 0 || !(shareOf(strength) > 0.1)) continue;
    const [dx, dy] = [right, down].map((part) => (part / strength) * (3 + 11 * shareOf(strength)));
    const isInside = (end: number): boolean => {
      const [column, row] = [x + end * dx * PIXEL_RATIO, y + end * dy * PIXEL_RATIO].map(Math.round);
      return column >= 0 && column < camera.width && paints[row * camera.width + column] > 0;
    };
    if (![-0.4, 0.4].every(isInside)) continue;
    const ink = shareOf(depths[sample]) > 0.55 ? '#111111' : '#ffffff';
    paths[ink] += arrowPath([x / PIXEL_RATIO - dx / 2, y / PIXEL_RATIO - dy / 2], [dx, dy], 3);
  }
  return Object.entries(paths)
    .map(([ink, path]) => path && `<path d="${path}" fill="none" stroke="${ink}" stroke-width="0.8"/>`)
    .join('');
}

function axesKey(axes: Vector[]): string {
  const [across, up] = axes.map((axis) => describeDirection(axis).replace(/^\+/, ''));
  const label = (x: number, y: number, text: string): string =>
    `<text x="${x}" y="${y}" text-anchor="start" font-size="10" fill="${INK}">${text}</text>`;
  const path = arrowPath([2, 4], [18, 0], 4) + arrowPath([2, 4], [0, -18], 4);
  return `<path d="${path}" fill="none" stroke="${INK}"/>${label(24, 7, across)}${label(8, -8, up)}`;
}
