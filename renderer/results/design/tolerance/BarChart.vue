<script setup lang="ts">
// A chart that is only looked at. It is drawn again when its size, the theme or what `draw` reads changes.
import type { EChartsOption } from 'echarts';
import { useTemplateRef, watchEffect } from 'vue';
import type { Theme } from '../../../../solver/report/plots/look.ts';
import type { View } from '../../../../solver/report/plots/option.ts';
import { useTheme } from '../../../model/theme.ts';
import { useChart } from '../../chart.ts';

const props = defineProps<{ label: string; draw: (theme: Theme, view: View) => EChartsOption }>();
const theme = useTheme();
const { size, show } = useChart(useTemplateRef<HTMLElement>('surface'));
watchEffect(() => show(() => props.draw(theme.dark ? 'dark' : 'light', size.value)));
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
