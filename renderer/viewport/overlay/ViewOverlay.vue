<!-- What is written over the drawing. It is styled by attributes alone, so that it looks the same in a saved picture. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Vector } from '../../../solver/math/vector.ts';
import { roundStep } from '../../../solver/results/levels.ts';
import { pixelOf, type View } from '../camera.ts';
import { scaleOf, usePalette, type Content } from '../content.ts';
import { formatLength } from '../numbers.ts';
import AxesTriad from './AxesTriad.vue';
import ColourLegend from './ColourLegend.vue';
import MeasuredLine from './MeasuredLine.vue';

const MOST_SWATCHES = 10;
const LONGEST_NAME = 26;

const props = defineProps<{ content: Content; view: View; ends: Vector[]; measuring: boolean; marker?: Vector }>();
const palette = usePalette();

const scale = computed(() => scaleOf(props.content));
const bar = computed(() => roundStep(120 * props.view.pixel));
const mark = computed(() => props.marker && pixelOf(props.view, props.marker));
const labels = computed(() =>
  props.content.labels.flatMap((label) => {
    const at = pixelOf(props.view, label.point);
    return at ? [{ ...label, at }] : [];
  }),
);
const swatches = computed(() => {
  const all = props.content.swatches;
  const shown = all.slice(0, MOST_SWATCHES).map(({ name, colour }) => ({
    name: name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name,
    colour,
  }));
  return all.length > MOST_SWATCHES
    ? [...shown, { name: `${all.length - MOST_SWATCHES} more`, colour: 'none' }]
    : shown;
});
</script>

<template>
  <svg
    class="view-overlay"
    :width="view.width"
    :height="view.height"
    :viewBox="`0 0 ${view.width} ${view.height}`"
    :color="palette.text"
    :stroke="palette.surface"
    fill="currentColor"
    stroke-width="3"
    stroke-linejoin="round"
    paint-order="stroke"
    font-family="system-ui, sans-serif"
    font-size="12"
  >
    <text v-if="content.caption" x="12" y="21">{{ content.caption }}</text>
    <g v-if="swatches.length" role="group" aria-label="Legend">
      <g v-for="({ name, colour }, i) in swatches" :key="i" :transform="`translate(12 ${12 + 18 * i})`">
        <rect width="11" height="11" rx="2" :fill="colour" />
        <text x="17" y="10">{{ name }}</text>
      </g>
    </g>
    <g font-weight="600" text-anchor="middle">
      <template v-for="{ text, at, colour, isBadge } in labels" :key="text">
        <g v-if="isBadge" role="img" :aria-label="`Tag ${text}`" :transform="`translate(${at[0] + 21} ${at[1] - 9})`">
          <rect :x="-5 - 4 * text.length" y="-9" :width="10 + 8 * text.length" height="18" rx="9" :fill="colour" />
          <text y="4" fill="#fff" stroke="none">{{ text }}</text>
        </g>
        <text v-else :x="at[0]" :y="at[1] + 4" :fill="colour">{{ text }}</text>
      </template>
    </g>
    <ColourLegend v-if="scale" :scale :room="view.height / 3" :transform="`translate(${view.width - 12} 42)`" />
    <AxesTriad :view :transform="`translate(46 ${view.height - 46})`" />
    <g role="group" aria-label="Scale bar" :transform="`translate(${view.width - 14} ${view.height - 14})`">
      <path :d="`M0 -5V0H${-bar / view.pixel}V-5`" fill="none" stroke="currentColor" stroke-width="1.2" />
      <text :x="-bar / view.pixel / 2" y="-7" text-anchor="middle">{{ formatLength(bar, content.unit) }}</text>
    </g>
    <MeasuredLine v-if="measuring" :content :view :ends />
    <g v-if="mark" role="img" aria-label="Marked place" :transform="`translate(${mark.join(' ')})`">
      <circle r="11" fill="none" stroke-width="5" />
      <circle r="11" fill="none" :stroke="palette.error" stroke-width="2" />
      <circle r="3" :fill="palette.error" />
    </g>
  </svg>
</template>

<style scoped>
.view-overlay {
  position: absolute;
  pointer-events: none;
  user-select: none;
}
</style>
