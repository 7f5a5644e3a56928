// ECharts with just the parts that our plots use.
import { LineChart } from 'echarts/charts';
import { GraphicComponent, GridSimpleComponent, PolarComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';

use([LineChart, GraphicComponent, GridSimpleComponent, PolarComponent, SVGRenderer]);

export type Chart = ReturnType<typeof init>;

/** Without an element, the chart can only render to a string. */
export function createChart(element: HTMLElement | null, width: number, height: number): Chart {
  return init(element, undefined, { renderer: 'svg', ssr: !element, width, height });
}
