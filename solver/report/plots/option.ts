// A plot as an ECharts option. Users' text goes only where ECharts reads no template and no rich text.
import type { EChartsOption } from 'echarts';
import type { PlotSpec } from '../plot-spec.ts';
import { cartesianOption } from './cartesian.ts';
import { figureOf, type Figure, type PlotSources } from './figure.ts';
import { extentOf, valueLimits, type Span } from './limits.ts';
import { FONT_SIZE, PALETTES, scaleOf, type Look, type Theme } from './look.ts';
import { mapOption } from './map.ts';
import { polarOption } from './polar.ts';
import { formatHeld, printable } from './wording.ts';

export type { PlotSources };

export interface View {
  width: number;
  height: number;
  /** The part that is shown, by default all. */
  zoom?: { x: Span; y: Span };
  /** False leaves the title to a caption. The cut is named in any case. */
  title?: boolean;
}

/** The margins, in pixels, hold the axes' labels. */
const KINDS = {
  cartesian: { draw: cartesianOption, left: 68, right: 24, top: 4, bottom: 48 },
  polar: { draw: polarOption, left: 48, right: 48, top: 22, bottom: 30 },
  map: { draw: mapOption, left: 68, right: 96, top: 4, bottom: 48 },
};
const LINE = 20;
const LONGEST_NAME = 60;

export function plotOption(
  spec: PlotSpec,
  sources: PlotSources,
  theme: Theme,
  view: View = { width: 800, height: 500 },
): EChartsOption {
  const figure = figureOf(spec, sources);
  return figureOption(figure, lookOf(figure, theme, view), view);
}

export function lookOf(figure: Figure, theme: Theme, view: View, limits = valueLimits(figure)): Look {
  const { left, right, bottom, top: margin } = KINDS[figure.spec.kind];
  const top = margin + 14 + LINE * (view.title === false ? 1 : 2);
  const height = view.height - top - bottom - LINE * legendRows(figure, view.width);
  return {
    palette: PALETTES[theme],
    box: { left, top, width: Math.max(view.width - left - right, 10), height: Math.max(height, 10) },
    ...(view.zoom ?? { x: extentOf(figure, 'x'), y: figure.grid ? extentOf(figure, 'y') : limits }),
    limits,
  };
}

export function figureOption(figure: Figure, look: Look, view: View): EChartsOption {
  const { palette } = look;
  const { kind, title } = figure.spec;
  const axes = kind === 'polar' && `${scaleOf(figure.value, look.y).name} against ${figure.x.label}`;
  const cut = [axes, formatHeld(figure.held)].filter(Boolean).join(' at ');
  const text = { width: view.width - 32, overflow: 'truncate' } as const;
  const headings = [
    {
      text: printable(title),
      textStyle: { ...text, color: palette.text, fontSize: FONT_SIZE + 2, fontWeight: 'bold' },
    },
    {
      text: cut || figure.notes[0],
      textStyle: { ...text, color: palette.muted, fontSize: FONT_SIZE, fontWeight: 'normal' },
    },
  ] as const;
  return {
    animation: false,
    textStyle: { fontFamily: 'sans-serif' },
    title: headings
      .slice(view.title === false ? 1 : 0)
      .map((heading, i) => ({ ...heading, left: 'center', top: 4 + LINE * i })),
    legend: {
      data: figure.curves.map(({ name }) => name),
      formatter: shorten,
      selectedMode: false,
      bottom: 2,
      itemGap: 8,
      itemHeight: 8,
      textStyle: { color: palette.text, fontSize: FONT_SIZE, padding: [0, 8, 0, 0] },
    },
    ...KINDS[kind].draw(figure, look),
  };
}

/** Keeps both ends, for the polarisation and the cut come last. */
function shorten(name: string): string {
  const letters = [...name];
  if (letters.length <= LONGEST_NAME) return name;
  return [...letters.slice(0, LONGEST_NAME / 2), '…', ...letters.slice(1 - LONGEST_NAME / 2)].join('');
}

/** An estimate, since text cannot be measured without a browser. */
function legendRows({ curves }: Figure, width: number): number {
  let [rows, used] = [0, Infinity];
  for (const { name } of curves) {
    const length = 46 + 0.56 * FONT_SIZE * shorten(name).length;
    [rows, used] = used + length > width ? [rows + 1, length] : [rows, used + length];
  }
  return rows;
}
