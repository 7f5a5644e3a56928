// Curves and markers as series, for Cartesian and polar axes alike.
import { firstFrom } from '../../math/ascending.ts';
import type { LineSeriesOption } from 'echarts';
import { widestStep, type Curve, type Figure } from './figure.ts';
import type { Span } from './limits.ts';
import { curveColour, curveStroke, FONT_SIZE, type Look } from './look.ts';

/** A curve of at most this many points shows each of them. */
const FEW = 25;

/** Of a marker, on which its label stands. */
export type Side = 'top' | 'bottom' | 'left' | 'right';

export function curveSeries(
  figure: Figure,
  look: Look,
  point: (x: number, value: number) => number[],
): LineSeriesOption[] {
  return figure.curves.map((curve, index) => {
    if (curve.isScattered) {
      const dots = Array.from(curve.x, (at, i) => point(at, curve.values[i]));
      const symbolSize = dots.length > 10 * FEW ? 3 : 7;
      return { ...lineSeries(figure, index, look, dots, 0), symbolSize, lineStyle: { opacity: 0 } };
    }
    const kept = thinned(curve, look.x, Math.ceil(look.box.width));
    const gap = widestStep(curve);
    const isBreak = (from: number, to: number): boolean =>
      curve.x[to] - curve.x[to - 1] > gap ||
      (figure.value.unit === '°' && to === from + 1 && Math.abs(curve.values[to] - curve.values[from]) > 180);
    const data = kept.flatMap((i, k) => [
      ...(k > 0 && isBreak(kept[k - 1], i) ? [[NaN, NaN]] : []),
      point(curve.x[i], curve.values[i]),
    ]);
    // A sweep that stops one step short of a whole turn is closed.
    const lack = curve.x[0] + 360 - curve.x[curve.x.length - 1];
    if (figure.spec.kind === 'polar' && lack > 0 && lack < Math.min(1.01 * curve.step, 45))
      data.push(point(curve.x[0] + 360, curve.values[0]));
    return lineSeries(figure, index, look, data, kept.length);
  });
}

/** `count` is that of the points among `data`, which may also hold breaks. */
export function lineSeries(
  figure: Figure,
  index: number,
  look: Look,
  data: number[][],
  count = data.length,
): LineSeriesOption {
  const { color, dash } = curveStroke(figure, index, look.palette);
  const isMeasured = figure.curves[index].origin === 'measurement';
  const isCrowded = figure.spec.kind !== 'smith' && count > 1.5 * look.box.width;
  return {
    type: 'line',
    data,
    color,
    silent: true,
    symbol: isMeasured ? 'diamond' : 'circle',
    symbolSize: isMeasured ? 7 : 5,
    showSymbol: count <= FEW,
    lineStyle: isCrowded ? { width: 1 } : { width: 1.75, type: dash ?? 'solid' },
  };
}

/** The indices to draw: those in `span` and one beyond each end, and of a crowded pixel its lowest and highest. */
function thinned({ x, values }: Pick<Curve, 'x' | 'values'>, [from, to]: Span, pixels: number): number[] {
  const [start, end] = [Math.max(firstFrom(x, from) - 1, 0), Math.min(firstFrom(x, to), x.length - 1)];
  const pixelOf = (i: number): number => Math.floor(((x[i] - from) / (to - from)) * pixels);
  const kept = new Set([start]);
  for (let i = start; i <= end;) {
    const pixel = pixelOf(i);
    let [lowest, highest] = [i, i];
    // The point after a hole is kept, for the line breaks there.
    if (i > start && pixel > pixelOf(i - 1) + 1) kept.add(i);
    for (i++; i <= end && pixelOf(i) === pixel; i++) {
      if (values[i] < values[lowest]) lowest = i;
      if (values[i] > values[highest]) highest = i;
    }
    kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
  }
  return [...kept.add(end)];
}

/** Dots, of which those with a name carry it as a label. */
export function markerSeries(
  dots: { at: number[]; name?: string; curve?: number; side?: Side }[],
  { palette }: Look,
): LineSeriesOption {
  const label = {
    color: palette.text,
    fontSize: FONT_SIZE - 1,
    // ECharts would take the width of a Chinese letter, which not every machine has a font for.
    lineHeight: FONT_SIZE + 1,
    backgroundColor: palette.background,
    borderRadius: 2,
    padding: 2,
  } as const;
  return {
    type: 'line',
    silent: true,
    z: 5,
    lineStyle: { opacity: 0 },
    symbol: 'circle',
    symbolSize: 9,
    data: dots.map(({ at, name, curve, side = 'top' }) => ({
      value: at,
      itemStyle: {
        color: curve === undefined ? palette.text : curveColour(palette, curve),
        borderColor: palette.background,
        borderWidth: 1.5,
      },
      label: { ...label, position: side, show: name !== undefined, formatter: () => name ?? '' },
    })),
  };
}

export function clamp(value: number, [low, high]: Span): number {
  return Math.min(Math.max(value, low), high);
}
