// Curves against an angle, the frequency or any other coordinate.
import type { GraphicComponentOption } from 'echarts';
import { levelMarks } from './bands.ts';
import { heightOf, isLogarithmic } from './decades.ts';
import type { Figure } from './figure.ts';
import { clamp, curveSeries, markerSeries } from './lines.ts';
import { axisOf, curveColour, gridOption, type Drawing, type Look } from './look.ts';
import { markerReadouts } from './readout.ts';
import { sectorSpans } from './statistics.ts';

export function cartesianOption(figure: Figure, look: Look): Drawing {
  const { box, palette, x, y } = look;
  const pixel = (at: number): number => box.left + (box.width * (clamp(at, x) - x[0])) / (x[1] - x[0]);
  const height = (value: number): number => heightOf(figure.spec, value);
  const dots = markerReadouts(figure).flatMap(({ name, entries }) =>
    entries.map(({ x: at, value, curve }, i) => ({
      at: [at, clamp(height(value), y)],
      curve,
      name: i ? undefined : name,
    })),
  );
  const sectors = sectorSpans(figure).map(([from, to]): GraphicComponentOption => ({
    type: 'rect',
    silent: true,
    shape: { x: pixel(from), y: box.top, width: pixel(to) - pixel(from), height: box.height },
    style: { fill: palette.muted, opacity: 0.14 },
  }));
  const shades = (figure.shades ?? []).map(({ low, high }): GraphicComponentOption => {
    const edge = (values: Float64Array): number[][] =>
      Array.from(figure.curves[0].x, (at, i) => [
        box.left + (box.width * (at - x[0])) / (x[1] - x[0]),
        box.top + (box.height * (y[1] - height(values[i]))) / (y[1] - y[0]),
      ]);
    return {
      type: 'polygon',
      silent: true,
      shape: { points: [...edge(high), ...edge(low).reverse()] },
      clipPath: { type: 'rect', shape: { x: box.left, y: box.top, width: box.width, height: box.height } },
      style: { fill: curveColour(palette, 0), opacity: 0.18 },
    };
  });
  return {
    grid: gridOption(look),
    xAxis: axisOf(figure.x, 'x', look),
    yAxis: axisOf(figure.value, 'y', look, isLogarithmic(figure.spec)),
    graphic: [...sectors, ...shades, ...levelMarks(figure, look, pixel)],
    series: [...curveSeries(figure, look, (at, value) => [at, height(value)]), markerSeries(dots, look)],
  };
}
