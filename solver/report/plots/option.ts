// A plot as an ECharts option. A new kind of plot is a function that draws a figure, and a line in KINDS.
import type { EChartsOption } from 'echarts';
import type { PlotSpec } from '../plot-spec.ts';
import { headings, legend, legendRows, LINE_HEIGHT } from './captions.ts';
import { cartesianOption } from './cartesian.ts';
import { figureOf, type Figure, type PlotSources } from './figure.ts';
import { extentOf, valueLimits, type Span } from './limits.ts';
import { PALETTES, type Look, type Theme } from './look.ts';
import { mapOption } from './map.ts';
import { polarOption } from './polar.ts';
import { SMITH_SPAN, smithOption, squareIn } from './smith.ts';

export type { PlotSources };

export interface View {
  width: number;
  height: number;
  /** The part that is shown, by default all. */
  zoom?: { x: Span; y: Span };
  /** False leaves the title to a caption. */
  title?: boolean;
  /** False leaves the cut to a caption too. */
  cut?: boolean;
  /** False leaves it to a table beside the plot. */
  legend?: boolean;
}

/** The margins, in pixels, hold the axes' labels. */
const KINDS = {
  cartesian: { draw: cartesianOption, left: 74, right: 24, top: 4, bottom: 48 },
  polar: { draw: polarOption, left: 48, right: 48, top: 22, bottom: 30 },
  map: { draw: mapOption, left: 74, right: 96, top: 4, bottom: 48 },
  smith: { draw: smithOption, left: 24, right: 24, top: 0, bottom: 4 },
};

export function plotOption(
  spec: PlotSpec,
  sources: PlotSources,
  theme: Theme,
  view: View = { width: 800, height: 500 },
): EChartsOption {
  const figure = figureOf(spec, sources);
  return figureOption(figure, lookOf(figure, theme, view), view);
}

/** The near field of a cross section covers a square. */
export function isPlaceMap({ kind, x, y }: PlotSpec): boolean {
  return kind === 'map' && [x, y].sort().join() === 'u_m,v_m';
}

export function lookOf(figure: Figure, theme: Theme, view: View, limits = valueLimits(figure)): Look {
  const { left, right, bottom, top: margin } = KINDS[figure.spec.kind];
  // A dial has no axes to say what it shows.
  const hasSubtitle = view.cut !== false || figure.spec.kind === 'polar' || figure.spec.kind === 'smith';
  const top = margin + 14 + LINE_HEIGHT * (Number(view.title !== false) + Number(hasSubtitle));
  const rows = view.legend === false ? 0 : legendRows(figure, view.width).length;
  const height = view.height - top - bottom - LINE_HEIGHT * rows;
  const box = { left, top, width: Math.max(view.width - left - right, 10), height: Math.max(height, 10) };
  const whole =
    figure.spec.kind === 'smith'
      ? { box: squareIn(box), x: SMITH_SPAN, y: SMITH_SPAN }
      : {
          box: isPlaceMap(figure.spec) ? squareIn(box) : box,
          x: extentOf(figure, 'x'),
          y: figure.grid ? extentOf(figure, 'y') : limits,
        };
  return { palette: PALETTES[theme], ...whole, ...view.zoom, limits };
}

export function figureOption(figure: Figure, look: Look, view: View): EChartsOption {
  const { width, height, title: hasTitle = true, cut: hasCut = true } = view;
  const key = view.legend === false ? [] : legend(figure, look, width, height);
  const { graphic, ...rest } = KINDS[figure.spec.kind].draw(figure, look);
  return {
    animation: false,
    textStyle: { fontFamily: 'sans-serif' },
    graphic: [...graphic, ...headings(figure, look, width, { hasTitle, hasCut }), ...key],
    ...rest,
  };
}
