// A plot's level, such as −10 dB, and the bands in which its curves stay under it.
import type { GraphicComponentOption } from 'echarts';
import { formatFrequency } from '../../case/units.ts';
import { bandsUnder, formatEdges, formatWidth, type Band } from '../../results/network/bandwidth.ts';
import { pairIn } from '../../results/network/table.ts';
import { formatPower, heightOf, isLogarithmic } from './decades.ts';
import type { Figure } from './figure.ts';
import { clamp } from './lines.ts';
import { curveColour, FONT_SIZE, type Look } from './look.ts';
import { formatPlace, formatValue } from './wording.ts';

/** `curve` is an index into the figure's curves. */
type CurveBand = Band & { curve: number; name: string };

/** A transmission has none, for it is no match. */
function bandsOf({ spec: { level, kind }, x, curves }: Figure): CurveBand[] {
  if (level === undefined || kind !== 'cartesian' || x.unit !== 'Hz') return [];
  return curves.flatMap(({ name, quantity, x: frequencies, values }, curve) => {
    if (new Set(pairIn(quantity)).size > 1 || values.length < 2) return [];
    const samples = Array.from(frequencies, (frequency, i) => ({ frequency, value: values[i] }));
    return bandsUnder(samples, level).map((band) => ({ ...band, curve, name }));
  });
}

export const BAND_HEADINGS = ['Curve', 'Band', 'Centre', 'Width', 'Lowest', 'Lowest at'];

export function bandRows(figure: Figure): string[][] {
  return bandsOf(figure).map((band) => [
    ...[band.name, formatEdges(band), formatFrequency(band.centre, 5), formatWidth(band)],
    ...[formatValue(band.minimum.value, figure.value.unit), formatPlace(band.minimum.frequency, 'Hz')],
  ]);
}

/** A dashed line, with the first curve's bands shaded under it and the width of the widest written above. */
export function levelMarks(figure: Figure, look: Look, pixel: (at: number) => number): GraphicComponentOption[] {
  const { box, palette, y: span } = look;
  const { level } = figure.spec;
  if (level === undefined) return [];
  const height = heightOf(figure.spec, level);
  if (height < span[0] || height > span[1]) return [];
  const y = box.top + (box.height * (span[1] - height)) / (span[1] - span[0]);
  const right = box.left + box.width;
  // Among design points, the first is no more than any other.
  const hasLead = figure.curves.at(1)?.point === undefined;
  const bands = bandsOf(figure).filter(({ curve, from, to }) => hasLead && curve === 0 && pixel(to) > pixel(from));
  const text = (x: number, words: string, align: 'left' | 'center' | 'right'): GraphicComponentOption => ({
    type: 'text',
    silent: true,
    z: 4,
    x,
    y: y - 3,
    style: {
      text: words,
      align,
      verticalAlign: 'bottom',
      fill: palette.text,
      fontSize: FONT_SIZE - 1,
      lineHeight: FONT_SIZE + 1,
      backgroundColor: palette.background,
    },
  });
  // A residual ends on its level, at the right.
  const label = isLogarithmic(figure.spec)
    ? text(box.left + 4, formatPower(level), 'left')
    : text(right - 4, formatPlace(level, figure.value.unit), 'right');
  const widest = bands.toSorted((a, b) => b.to - b.from - (a.to - a.from)).at(0);
  const middle = widest && clamp((pixel(widest.from) + pixel(widest.to)) / 2, [box.left + 60, right - 60]);
  return [
    ...bands.map(({ from, to }): GraphicComponentOption => ({
      type: 'rect',
      silent: true,
      shape: { x: pixel(from), y, width: pixel(to) - pixel(from), height: box.top + box.height - y },
      style: { fill: curveColour(palette, 0), opacity: 0.1 },
    })),
    {
      type: 'line',
      silent: true,
      z: 2,
      shape: { x1: box.left, x2: right, y1: y, y2: y },
      style: { stroke: palette.muted, lineDash: [6, 4], lineWidth: 1 },
    },
    ...(widest && middle ? [text(middle, formatWidth(widest), 'center')] : []),
    ...((middle ?? 0) < right - 120 ? [label] : []),
  ];
}
