// What all kinds of plot share: colours, type, axes, and the room that title and legend take.
import type {
  EChartsOption,
  GraphicComponentOption,
  GridComponentOption,
  XAXisComponentOption,
  YAXisComponentOption,
} from 'echarts';
import type { Column } from '../../results/results.ts';
import { formatPower } from './decades.ts';
import type { Figure } from './figure.ts';
import { ticksOf, type Span } from './limits.ts';
import { formatNumber, readableUnit } from './wording.ts';

export type Theme = 'light' | 'dark';

/** The curves' colours follow the palette of Okabe and Ito, which colour-blind readers can tell apart. */
export const PALETTES = {
  light: {
    background: '#ffffff',
    text: '#1f2328',
    muted: '#59636e',
    rule: '#e3e6ea',
    curves: ['#0072b2', '#d55e00', '#009e73', '#b8609a', '#b07800', '#3d9bd1', '#333333', '#7a5cc6'],
  },
  dark: {
    background: '#181b20',
    text: '#e3e6ea',
    muted: '#9aa4b0',
    rule: '#343a42',
    curves: ['#56b4e9', '#f0883e', '#2fc79a', '#e094c0', '#f0e442', '#8fa8ff', '#dddddd', '#b79cf5'],
  },
};

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** How one figure is to be drawn. */
export interface Look {
  palette: (typeof PALETTES)[Theme];
  /** Where the data go, in pixels. */
  box: Box;
  /** What the box shows from left to right, and from bottom to top. In a polar plot `y` is the radius. */
  x: Span;
  y: Span;
  /** Of the values. */
  limits: Span;
}

export type Drawing = EChartsOption & { graphic: GraphicComponentOption[] };

export const FONT_SIZE = 12;
/** The ticks of smaller plain numbers would push the name of their axis off the page. */
const SMALLEST_PLAIN = 1e-3;

export function curveColour({ curves }: Look['palette'], index: number): string {
  return curves[index % curves.length];
}

/** Measured curves are dashed, those that would hide another have long gaps, and those that must repeat a colour are dotted. */
export function curveStroke(
  { curves }: Figure,
  index: number,
  palette: Look['palette'],
): { color: string; dash?: number[] } {
  const { origin, hidesAnother } = curves[index];
  const dash = origin === 'measurement' ? [5, 3] : hidesAnother ? [7, 7] : index >= palette.curves.length && [2, 2];
  return { color: curveColour(palette, index), ...(dash && { dash }) };
}

/** A name such as "Frequency (GHz)", and the labels of the ticks in that unit. */
export function scaleOf(
  { label, unit }: Omit<Column, 'key'>,
  [low, high]: Span,
): { name: string; format: (value: number) => string } {
  const largest = Math.max(-low, high);
  if (unit === '' && largest > 0 && largest < SMALLEST_PLAIN) {
    const power = 10 ** Math.floor(Math.log10(largest));
    return { name: `${label} (× ${formatPower(power)})`, format: (value) => formatNumber(value / power, 10) };
  }
  const { unit: shown, size } = readableUnit(largest, unit);
  return { name: shown ? `${label} (${shown})` : label, format: (value) => formatNumber(value / size, 10) };
}

export function axisOf(
  column: Omit<Column, 'key'> & { key?: string },
  direction: 'x' | 'y',
  look: Look,
  logarithmic = false,
): XAXisComponentOption & YAXisComponentOption {
  const { palette, box, [direction]: span } = look;
  const { name, format } = scaleOf(column, logarithmic ? [0, 1] : span);
  const most = direction === 'x' ? box.width / 55 : box.height / 22;
  const ticks = ticksOf(span, column.unit, Math.min(Math.max(most, 3), 12));
  // A coordinate without a unit counts something, such as ports or passes.
  const isWhole = logarithmic ? span[1] - span[0] >= 1 : column.key && !column.unit && !column.varied;
  const customValues = isWhole ? ticks.filter(Number.isInteger) : ticks;
  const formatter = logarithmic ? (exponent: number): string => formatPower(10 ** exponent) : format;
  return {
    type: 'value',
    min: span[0],
    max: span[1],
    name,
    nameLocation: 'middle',
    nameGap: direction === 'x' ? 28 : 46,
    nameTextStyle: { color: palette.text, fontSize: FONT_SIZE },
    axisLine: { show: false, onZero: false },
    axisTick: { show: true, customValues, lineStyle: { color: palette.muted } },
    axisLabel: { customValues, formatter, color: palette.muted, fontSize: FONT_SIZE },
    splitLine: { lineStyle: { color: palette.rule } },
  };
}

export function gridOption({ box, palette }: Look): GridComponentOption {
  // The frame lies over the grid lines, which would hide some of its sides.
  return { ...box, z: 1, show: true, borderColor: palette.muted, outerBoundsMode: 'none' };
}
