// One quantity over two coordinates, in colour. The cells are one image, so that their number costs nothing.
import { firstFrom } from '../../math/ascending.ts';
import { strFromU8 } from 'fflate';
import { encodePng } from '../png.ts';
import type { GraphicComponentOption } from 'echarts';
import { nearest, type Grid } from './cut.ts';
import type { Figure } from './figure.ts';
import { ticksOf, type Span } from './limits.ts';
import { clamp, markerSeries } from './lines.ts';
import { axisOf, FONT_SIZE, gridOption, scaleOf, type Drawing, type Look } from './look.ts';
import { markerReadouts } from './readout.ts';

/** Evenly spaced samples of viridis (van der Walt and Smith, CC0). */
export const VIRIDIS = ['#440154', '#482878', '#3e4989', '#31688e', '#26828e', '#1f9e89', '#35b779', '#6ece58', '#b5de2b', '#fde725']; // prettier-ignore
/** One more colour stands for a cell without a result. */
const LEVELS = 255;
const BAR = { gap: 14, width: 14 };

export function mapOption(figure: Figure, look: Look): Drawing {
  const { box } = look;
  const dots = markerReadouts(figure).map(({ name, place }) => ({ name, at: [place.x, place.y ?? 0] }));
  const image = figure.grid && picture(figure.grid, look, figure.value.unit === '°');
  const style = { image, x: box.left, y: box.top, width: box.width, height: box.height };
  return {
    grid: gridOption(look),
    xAxis: { ...axisOf(figure.x, 'x', look), splitLine: { show: false } },
    yAxis: { ...axisOf(figure.y ?? figure.x, 'y', look), splitLine: { show: false } },
    graphic: image ? [{ type: 'image', silent: true, style }, ...colourBar(figure, look)] : [],
    series: [markerSeries(dots, look)],
  };
}

/** A pixel over several cells shows the highest, so that no flash is lost. Of phases it shows the first. */
function picture({ x, y, values }: Grid, { box, limits, palette, ...look }: Look, isPhase: boolean): string {
  const [columns, rows] = [cellsOf(x, look.x, box.width), cellsOf(y, look.y, box.height).reverse()];
  const pixels = new Uint8Array(columns.length * rows.length);
  rows.forEach(([bottom, top], row) => {
    const at = row * columns.length;
    if (row > 0 && rows[row - 1][0] === bottom && rows[row - 1][1] === top) {
      pixels.copyWithin(at, at - columns.length, at);
      return;
    }
    columns.forEach(([left, right], column) => {
      let value = values[bottom * x.length + left];
      for (let j = bottom; j <= top && !isPhase; j++) {
        for (let i = left; i <= right; i++) value = Math.max(value, values[j * x.length + i]);
      }
      const share = (clamp(value, limits) - limits[0]) / (limits[1] - limits[0]);
      pixels[at + column] = Number.isNaN(value) ? LEVELS : Math.round(share * (LEVELS - 1));
    });
  });
  const colours = Array.from({ length: LEVELS }, (_, level) => colourAt(level / (LEVELS - 1)));
  const png = encodePng(pixels, columns.length, [...colours, channels(palette.background)]);
  return `data:image/png;base64,${btoa(strFromU8(png, true))}`;
}

/** The first and last sample that each pixel along an axis stands for. */
function cellsOf(samples: Float64Array, [from, to]: Span, length: number): Span[] {
  const count = Math.max(Math.round(length), 1);
  const at = (pixel: number): number => from + ((to - from) * pixel) / count;
  return Array.from({ length: count }, (_, pixel): Span => {
    const own = nearest(samples, at(pixel + 0.5));
    return [Math.min(own, firstFrom(samples, at(pixel))), Math.max(own, firstFrom(samples, at(pixel + 1)) - 1)];
  });
}

function channels(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

export function colourAt(share: number): number[] {
  const position = share * (VIRIDIS.length - 1);
  const below = Math.min(Math.floor(position), VIRIDIS.length - 2);
  const [low, high] = [channels(VIRIDIS[below]), channels(VIRIDIS[below + 1])];
  return low.map((value, i) => Math.round(value + (high[i] - value) * (position - below)));
}

function colourBar({ value }: Figure, { box, limits, palette }: Look): GraphicComponentOption[] {
  const left = box.left + box.width + BAR.gap;
  const { name, format } = scaleOf(value, limits);
  const colorStops = VIRIDIS.map((color, i) => ({ color, offset: i / (VIRIDIS.length - 1) }));
  const text = { fontSize: FONT_SIZE, verticalAlign: 'middle' } as const;
  return [
    {
      type: 'rect',
      silent: true,
      shape: { x: left, y: box.top, width: BAR.width, height: box.height },
      style: { fill: { type: 'linear', x: 0, y: 1, x2: 0, y2: 0, colorStops } },
    },
    ...ticksOf(limits, value.unit).map((tick) => ({
      type: 'text' as const,
      silent: true,
      x: left + BAR.width + 6,
      y: box.top + (box.height * (limits[1] - tick)) / (limits[1] - limits[0]),
      style: { ...text, text: format(tick), fill: palette.muted },
    })),
    {
      type: 'text',
      silent: true,
      x: left + BAR.width + 52,
      y: box.top + box.height / 2,
      rotation: Math.PI / 2,
      style: { ...text, text: name, fill: palette.text, align: 'center' },
    },
  ];
}
