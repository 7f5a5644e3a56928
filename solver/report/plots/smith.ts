// Reflections in the complex plane, over the curves of constant resistance and reactance: Γ = (z − 1) / (z + 1). The
// grid is drawn as data on hidden axes, so that it is zoomed and clipped with the curves.
import type { GraphicComponentOption, LineSeriesOption } from 'echarts';
import { add, complex, divide, ONE, scale, subtract, type Complex } from '../../math/complex.ts';
import type { Figure } from './figure.ts';
import type { Span } from './limits.ts';
import { lineSeries, markerSeries, type Side } from './lines.ts';
import { FONT_SIZE, type Box, type Drawing, type Look } from './look.ts';
import { markerReadouts } from './readout.ts';
import { formatImpedance } from './reflection.ts';
import { formatPlace } from './wording.ts';

/** The unit circle, and room for the labels around it. */
export const SMITH_SPAN: Span = [-1.14, 1.14];
const LABELLED = [0.2, 0.5, 1, 2, 5];
/** Each finer line, and the value of the other family at which it stops so that the right side stays clear. */
const FINE = [[0.1, 2], [0.3, 2], [0.4, 2], [0.6, 2], [0.8, 2], [1.5, 5], [3, 5], [10, Infinity]]; // prettier-ignore
const STEPS = 90;
/** Half the width and half the height of a marker's label, and its centre on each side, in radii of the chart. */
const LABEL = { reach: 0.3, rise: 0.1 };
const LABEL_CENTRES = { left: [-0.35, 0], right: [0.35, 0], top: [0, 0.15], bottom: [0, -0.15] };

const reflectionOf = (z: Complex): Complex => divide(subtract(z, ONE), add(z, ONE));
const pair = ({ re, im }: Complex): number[] => [re, im];

/** The largest square in the middle of a box. */
export function squareIn({ left, top, width, height }: Box): Box {
  const side = Math.min(width, height);
  return { left: left + (width - side) / 2, top: top + (height - side) / 2, width: side, height: side };
}

export function pixelOfReflection({ box, x, y }: Look, { re, im }: Complex): [number, number] {
  return [box.left + (box.width * (re - x[0])) / (x[1] - x[0]), box.top + (box.height * (y[1] - im)) / (y[1] - y[0])];
}

export function smithOption(figure: Figure, look: Look): Drawing {
  const { box, palette, x, y } = look;
  const dots = markerReadouts(figure).flatMap(({ name, place, entries }) =>
    entries.map(({ curve, point = complex(0), impedance }, i) => {
      const lines = [
        `${name} ${formatPlace(place.x, figure.x.unit)}`,
        ...(impedance ? [formatImpedance(impedance)] : []),
      ];
      return { at: pair(point), curve, name: i ? undefined : lines.join('\n'), side: freeSide(figure, point) };
    }),
  );
  const fine = FINE.flatMap(([value, end]) => gridLines(value, end));
  const main = [...LABELLED.flatMap((value) => gridLines(value, Infinity)), [complex(-1), ONE]];
  return {
    grid: { ...box, outerBoundsMode: 'none' },
    xAxis: { type: 'value', show: false, min: x[0], max: x[1] },
    yAxis: { type: 'value', show: false, min: y[0], max: y[1] },
    graphic: [...gridLabels(look), ...endLabels(figure, look)],
    series: [
      gridSeries(fine, { color: palette.rule }),
      gridSeries(main, { color: palette.muted, opacity: 0.45 }),
      gridSeries([resistanceCircle(0, Infinity)], { color: palette.muted }),
      ...figure.curves.map(({ locus }, i) => lineSeries(figure, i, look, locus?.points.map(pair) ?? [])),
      markerSeries(dots, look),
    ],
  };
}

/** Where a label beside a point would cover the fewest samples. */
function freeSide({ curves }: Figure, at: Complex): Side {
  const points = curves.flatMap(({ locus }) => locus?.points ?? []).map((point) => subtract(point, at));
  const covered = (side: Side): number => {
    const [right, up] = LABEL_CENTRES[side];
    return points.filter(({ re, im }) => Math.abs(re - right) < LABEL.reach && Math.abs(im - up) < LABEL.rise).length;
  };
  return (['left', 'right', 'top', 'bottom'] as const).reduce((best, side) =>
    covered(side) < covered(best) ? side : best,
  );
}

/** The values `size · tan` of even steps are even steps along a circle of the chart. */
function along(size: number, from: number, to: number, impedance: (value: number) => Complex): Complex[] {
  const [start, end] = [from, to].map((value) => Math.atan(value / size));
  return Array.from({ length: STEPS + 1 }, (_, i) =>
    reflectionOf(impedance(size * Math.tan(start + ((end - start) * i) / STEPS))),
  );
}

function resistanceCircle(r: number, end: number): Complex[] {
  return along(1 + r, -end, end, (x) => complex(r, x));
}

function gridLines(value: number, end: number): Complex[][] {
  const arcs = [value, -value].map((x) => along(1 + value, 0, end, (r) => complex(r, x)));
  return [resistanceCircle(value, end), ...arcs];
}

function gridSeries(lines: Complex[][], style: { color: string; opacity?: number }): LineSeriesOption {
  const data = lines.flatMap((line) => [...line.map(pair), [NaN, NaN]]);
  return { type: 'line', data, silent: true, showSymbol: false, z: 1, lineStyle: { ...style, width: 0.8 } };
}

/** Nothing if the point is out of view. */
function label(look: Look, at: Complex, [right, down]: number[], style: object): GraphicComponentOption[] {
  const [x, y] = pixelOfReflection(look, at);
  const isInView = at.re >= look.x[0] && at.re <= look.x[1] && at.im >= look.y[0] && at.im <= look.y[1];
  const font = { fill: look.palette.muted, fontSize: FONT_SIZE - 2, align: 'center', verticalAlign: 'middle' } as const;
  return isInView
    ? [{ type: 'text', silent: true, z: 2, x: x + right, y: y + down, style: { ...font, ...style } }]
    : [];
}

function gridLabels(look: Look): GraphicComponentOption[] {
  const resistances = [0, ...LABELLED].flatMap((r) =>
    label(look, reflectionOf(complex(r)), [2, 8], { text: `${r}`, align: 'left' }),
  );
  const reactances = LABELLED.flatMap((size) =>
    [size, -size].flatMap((x) => {
      const at = reflectionOf(complex(0, x));
      return label(look, at, [18 * at.re, -11 * at.im], { text: `${x < 0 ? '−' : '+'}j${size}` });
    }),
  );
  return [...resistances, ...reactances, ...label(look, ONE, [10, 0], { text: '∞' })];
}

/** The frequencies at the ends of the first curve show which way it runs. Each stands beyond its end. */
function endLabels({ curves: [curve], x: { unit }, spec }: Figure, look: Look): GraphicComponentOption[] {
  const points = curve?.locus?.points ?? [];
  const last = points.length - 1;
  const ends = last > 0 ? [[0, 1], [last, last - 1]] : []; // prettier-ignore
  return ends.flatMap(([end, inner]) => {
    if (spec.markers?.some(({ x }) => x === curve.x[end])) return [];
    const step = subtract(points[end], points[inner]);
    const way = scale(step, 1 / (Math.hypot(step.re, step.im) || 1));
    const style = {
      text: formatPlace(curve.x[end], unit),
      fill: look.palette.text,
      backgroundColor: look.palette.background,
    };
    return label(look, points[end], [28 * way.re, -12 * way.im], { ...style, padding: 1 });
  });
}
