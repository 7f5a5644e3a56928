// The histogram of a measure, and the bars of its Sobol indices. This file runs in the browser too.
import type { EChartsOption, GraphicComponentOption } from 'echarts';
import type { Histogram, MeasureSpread, SobolIndex } from '../../../design/tolerance/statistics.ts';
import { LETTER_WIDTH } from '../../plots/captions.ts';
import type { Span } from '../../plots/limits.ts';
import { clamp } from '../../plots/lines.ts';
import { axisOf, curveColour, FONT_SIZE, gridOption, PALETTES, type Look, type Theme } from '../../plots/look.ts';
import type { View } from '../../plots/option.ts';

const MARGINS = { right: 20, top: 22, bottom: 46 };
const MOST = { bars: 8, letters: 16 };

function lookWith(theme: Theme, { width, height }: View, left: number, x: Span, y: Span): Look {
  const { right, top, bottom } = MARGINS;
  const box = { left, top, width: Math.max(width - left - right, 10), height: Math.max(height - top - bottom, 10) };
  return { palette: PALETTES[theme], box, x, y, limits: y };
}

const across = ({ box, x }: Look, at: number): number => box.left + (box.width * (clamp(at, x) - x[0])) / (x[1] - x[0]);
const up = ({ box, y }: Look, at: number): number => box.top + (box.height * (y[1] - at)) / (y[1] - y[0]);

function bar(look: Look, [from, to]: Span, [low, high]: Span, fill: string, opacity = 1): GraphicComponentOption {
  const [x, y] = [across(look, from), up(look, high)];
  const shape = { x, y, width: across(look, to) - x, height: up(look, low) - y };
  return { type: 'rect', silent: true, z: 2, shape, style: { fill, opacity } };
}

function words(
  x: number,
  y: number,
  text: string,
  fill: string,
  align: 'left' | 'center' | 'right',
): GraphicComponentOption {
  const style = { text, fill, align, verticalAlign: 'middle', fontSize: FONT_SIZE } as const;
  return { type: 'text', silent: true, z: 4, x, y, style };
}

function chartOf(look: Look, rest: EChartsOption): EChartsOption {
  return { animation: false, textStyle: { fontFamily: 'sans-serif' }, grid: gridOption(look), ...rest };
}

/** The axis holds `widest` too, so that it stays as the tolerances are scaled. Parts that fail have another colour. */
export function histogramOption(spread: MeasureSpread, widest: Histogram, theme: Theme, view: View): EChartsOption {
  const { measure, histogram } = spread;
  const { atLeast = -Infinity, atMost = Infinity, nominal } = measure;
  const ends = [histogram.from, histogram.to, widest.from, widest.to, nominal];
  const reach = Math.max(...ends) - Math.min(...ends) || Math.abs(nominal) / 100 || 1;
  const limits = [atLeast, atMost].filter((limit) => Math.abs(limit - nominal) < 3 * reach);
  const span: Span = [Math.min(...ends, ...limits) - reach / 20, Math.max(...ends, ...limits) + reach / 20];
  const look = lookWith(theme, view, 62, span, [0, 110 * Math.max(...histogram.shares)]);
  const { palette, box } = look;
  const width = (histogram.to - histogram.from || reach / 100) / histogram.shares.length;
  const bars = histogram.shares.flatMap((share, bin) => {
    const own: Span = [histogram.from + bin * width, histogram.from + (bin + 1) * width];
    const edges = [own[0], clamp(atLeast, own), clamp(atMost, own), own[1]];
    return [0, 1, 2]
      .filter((piece) => edges[piece + 1] > edges[piece])
      .map((piece) =>
        bar(look, [edges[piece], edges[piece + 1]], [0, 100 * share], curveColour(palette, piece === 1 ? 0 : 1), 0.8),
      );
  });
  const mark = (at: number, name: string, stroke: string, isInside: boolean): GraphicComponentOption[] => {
    const x = across(look, at);
    const shape = { x1: x, x2: x, y1: box.top, y2: box.top + box.height };
    const isRight = x > box.left + box.width - 50;
    return [
      { type: 'line', silent: true, z: 3, shape, style: { stroke, lineDash: isInside ? [6, 4] : undefined } },
      isInside
        ? words(x + (isRight ? -4 : 4), box.top + 9, name, stroke, isRight ? 'right' : 'left')
        : words(x, box.top - 9, name, stroke, 'center'),
    ];
  };
  return chartOf(look, {
    xAxis: axisOf({ label: measure.name, unit: measure.column.unit }, 'x', look),
    yAxis: { ...axisOf({ label: 'Parts', unit: '%' }, 'y', look), nameGap: 38 },
    graphic: [
      ...bars,
      ...mark(nominal, 'Nominal', palette.text, false),
      ...limits.flatMap((limit) => mark(limit, 'Limit', curveColour(palette, 1), true)),
    ],
  });
}

/** Of many inputs it shows those that matter most, in the order of the case. */
export function sobolOption(names: string[], indices: SobolIndex[], theme: Theme, view: View): EChartsOption {
  const shown = [...indices.keys()]
    .sort((a, b) => indices[b].total - indices[a].total)
    .slice(0, MOST.bars)
    .sort((a, b) => a - b);
  const labels = shown.map((i) =>
    names[i].length > MOST.letters ? `${names[i].slice(0, MOST.letters - 1)}…` : names[i],
  );
  const left = 16 + LETTER_WIDTH * Math.max(...labels.map(({ length }) => length));
  const look = lookWith(theme, view, left, [0, 100], [0, shown.length]);
  const { palette, box } = look;
  const [colour, half] = [curveColour(palette, 0), Math.min(0.35, (12 * shown.length) / box.height)];
  const bars = shown.flatMap((input, row) => {
    const [{ first, total }, middle] = [indices[input], shown.length - row - 0.5];
    const [y, isLong] = [up(look, middle), across(look, 100 * total) > box.left + box.width - 40];
    const at = across(look, 100 * total) + (isLong ? -4 : 4);
    const ink = isLong && across(look, 100 * first) > at - 12 ? palette.background : palette.text;
    return [
      bar(look, [0, 100 * total], [middle - half, middle + half], colour, 0.35),
      bar(look, [0, 100 * first], [middle - half, middle + half], colour),
      words(left - 6, y, labels[row], palette.text, 'right'),
      words(at, y, `${Math.round(100 * total)}%`, ink, isLong ? 'right' : 'left'),
    ];
  });
  const legend = ['First order', 'Total'].flatMap((name, i): GraphicComponentOption[] => {
    const [x, y] = [box.left + 100 * i, box.top - 10];
    const shape = { x, y: y - 5, width: 10, height: 10 };
    return [
      { type: 'rect', silent: true, shape, style: { fill: colour, opacity: i === 0 ? 1 : 0.35 } },
      words(x + 15, y, name, palette.text, 'left'),
    ];
  });
  return chartOf(look, {
    xAxis: axisOf({ label: 'Share of the variance', unit: '%' }, 'x', look),
    yAxis: { type: 'value', show: false },
    graphic: [...bars, ...legend],
  });
}
