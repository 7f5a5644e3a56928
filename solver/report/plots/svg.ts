// A plot as an SVG document on white, with or without a browser.
import type { EChartsOption } from 'echarts';
import type { PlotSpec } from '../plot-spec.ts';
import { createChart } from './echarts.ts';
import { PALETTES } from './look.ts';
import { plotOption, type PlotSources, type View } from './option.ts';

export function plotSvg(spec: PlotSpec, sources: PlotSources, view: View): string {
  return optionSvg(plotOption(spec, sources, 'light', view), view);
}

export function optionSvg(option: EChartsOption, view: View): string {
  const chart = createChart(null, view.width, view.height);
  try {
    chart.setOption({ ...option, backgroundColor: PALETTES.light.background });
    return chart.renderToSVGString();
  } finally {
    chart.dispose();
  }
}
