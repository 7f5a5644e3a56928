// Curves around a circle. φ runs anticlockwise from the right, as seen from +z; θ runs clockwise from the top.
import { DEGREE } from '../../math/constants.ts';
import type { Figure } from './figure.ts';
import { ticksOf } from './limits.ts';
import { clamp, curveSeries, markerSeries } from './lines.ts';
import { FONT_SIZE, scaleOf, type Box, type Drawing, type Look } from './look.ts';
import { markerReadouts } from './readout.ts';
import { sectorSpans } from './statistics.ts';

/** The centre and radius in pixels. An angle a is drawn at `start + sense · a`, anticlockwise from the right. */
export function dialOf({ x }: Figure, box: Box): { cx: number; cy: number; r: number; start: number; sense: number } {
  const [start, sense] = /theta|from_peak/.test(x.key) ? [90, -1] : [0, 1];
  const r = Math.max(Math.min(box.width, box.height) / 2, 1);
  return { cx: box.left + box.width / 2, cy: box.top + box.height / 2, r, start, sense };
}

export function polarOption(figure: Figure, look: Look): Drawing {
  const { palette, y } = look;
  const { cx, cy, r, start, sense } = dialOf(figure, look.box);
  const point = (angle: number, value: number): number[] => [clamp(value, y), angle];
  const dots = markerReadouts(figure).flatMap(({ name, entries }) =>
    entries.map(({ x, value, curve }, i) => ({ at: point(x, value), curve, name: i ? undefined : name })),
  );
  const customValues = ticksOf(y, figure.value.unit, clamp(r / 30, [3, 6]));
  const text = { color: palette.muted, fontSize: FONT_SIZE };
  const splitLine = { show: true, lineStyle: { color: palette.rule } };
  const isSigned = look.x[0] < 0;
  return {
    polar: { center: [cx, cy], radius: r },
    angleAxis: {
      type: 'value',
      min: 0,
      max: 360,
      interval: 30,
      startAngle: start,
      clockwise: sense < 0,
      axisLine: { lineStyle: { color: palette.muted } },
      axisTick: { show: false },
      axisLabel: {
        ...text,
        formatter: (angle: number) => (isSigned && angle > 180 ? `−${360 - angle}°` : `${angle}°`),
      },
      splitLine,
    },
    radiusAxis: {
      type: 'value',
      min: y[0],
      max: y[1],
      axisLine: { show: false },
      axisTick: { show: false, customValues },
      axisLabel: {
        ...text,
        // Under a level axis, where a sweep of half a turn leaves room.
        margin: start === 0 ? -16 : 4,
        customValues: customValues.filter((tick) => tick < y[1]),
        formatter: scaleOf(figure.value, y).format,
      },
      splitLine,
    },
    graphic: sectorSpans(figure).map(([from, to]) => {
      const [startAngle, endAngle] = [from, to].map((angle) => -(start + sense * angle) * DEGREE);
      const shape = { cx, cy, r, startAngle, endAngle, clockwise: sense < 0 };
      return { type: 'sector', silent: true, shape, style: { fill: palette.muted, opacity: 0.14 } };
    }),
    series: [...curveSeries(figure, look, point), markerSeries(dots, look)].map((series) => ({
      ...series,
      coordinateSystem: 'polar',
      clip: false,
    })),
  };
}
