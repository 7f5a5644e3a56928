<script setup lang="ts">
// A chart that is only looked at. It is drawn again when its size, the theme or what `draw` reads changes.
import type { EChartsOption } from 'echarts';
import { onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watchEffect } from 'vue';
import { createChart, type Chart } from '../../../../solver/report/plots/echarts.ts';
import type { Theme } from '../../../../solver/report/plots/look.ts';
import type { View } from '../../../../solver/report/plots/option.ts';
import { useTheme } from '../../../model/theme.ts';

const props = defineProps<{ label: string; draw: (theme: Theme, view: View) => EChartsOption }>();
const [theme, surface] = [useTheme(), useTemplateRef('surface')];
const size = shallowRef({ width: 0, height: 0 });

let chart: Chart | undefined;
const observer = new ResizeObserver(([{ contentRect }]) => {
  size.value = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
});
onMounted(() => surface.value && observer.observe(surface.value));
onBeforeUnmount(() => {
  observer.disconnect();
  chart?.dispose();
});
watchEffect(() => {
  const { width, height } = size.value;
  if (width === 0 || height === 0) return;
  chart ??= createChart(surface.value, width, height);
  if (chart.getWidth() !== width || chart.getHeight() !== height) chart.resize({ width, height });
  chart.setOption(props.draw(theme.dark ? 'dark' : 'light', size.value), { notMerge: true });
});
</script>

<template>
  <div class="bar-chart" role="img" :aria-label="label"><div ref="surface" /></div>
</template>

<style scoped>
.bar-chart {
  position: relative;
  overflow: hidden;
}
.bar-chart > div {
  position: absolute;
  width: 100%;
  height: 100%;
}
</style>
