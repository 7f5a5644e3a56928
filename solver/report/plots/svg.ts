// A plot as an SVG document on white, with or without a browser.
import type { PlotSpec } from '../plot-spec.ts';
import { createChart } from './echarts.ts';
import { PALETTES } from './look.ts';
import { plotOption, type PlotSources, type View } from './option.ts';

export function plotSvg(spec: PlotSpec, sources: PlotSources, view: View): string {
  const chart = createChart(null, view.width, view.height);
  try {
    chart.setOption({ ...plotOption(spec, sources, 'light', view), backgroundColor: PALETTES.light.background });
    return chart.renderToSVGString();
  } finally {
    chart.dispose();
  }
}
