// A chart that fills an element, and ends with its component.
import type { EChartsOption } from 'echarts';
import { onBeforeUnmount } from 'vue';
import { createChart, type Chart } from '../../solver/report/plots/echarts.ts';
import { useElementSize, type ElementRef, type SizeRef } from './element-size.ts';

/** `show` asks for its option only if there is room to draw it. */
export function useChart(surface: ElementRef): { size: SizeRef; show: (option: () => EChartsOption) => void } {
  const size = useElementSize(surface);
  let chart: Chart | undefined;
  onBeforeUnmount(() => chart?.dispose());

  function show(option: () => EChartsOption): void {
    const { width, height } = size.value;
    if (width === 0 || height === 0) return;
    chart ??= createChart(surface.value, width, height);
    if (chart.getWidth() !== width || chart.getHeight() !== height) chart.resize({ width, height });
    chart.setOption(option(), { notMerge: true });
  }

  return { size, show };
}
