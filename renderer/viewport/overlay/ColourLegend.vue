<!-- The colour bar. It hangs down and to the left from its origin. -->
<script setup lang="ts">
import { computed } from 'vue';
import { sampleColours, type ColourScale } from '../colour-scale.ts';
import { formatNumber, ticks } from '../numbers.ts';

const STOPS = 17;

const props = defineProps<{ scale: ColourScale; room: number }>();
const map = computed(() => props.scale.map);
const colours = computed(() => sampleColours(map.value, STOPS));
const height = computed(() => Math.max(60, Math.min(220, props.room)));
const marks = computed(() => {
  const [low, high] = props.scale.range;
  return ticks(props.scale.range).map((value) => ({
    text: formatNumber(value),
    y: 24 + (height.value * (high - value)) / (high - low),
  }));
});
</script>

<template>
  <g role="group" aria-label="Colour scale" text-anchor="end">
    <linearGradient id="colour-bar" x1="0" y1="1" x2="0" y2="0">
      <stop v-for="(colour, i) in colours" :key="i" :offset="i / (STOPS - 1)" :stop-color="colour" />
    </linearGradient>
    <text :y="scale.unit ? -5 : 11" font-weight="600">{{ scale.name }}</text>
    <text y="11">{{ scale.unit }}</text>
    <rect x="-12" y="24" width="12" :height fill="url(#colour-bar)" />
    <template v-for="({ text, y }, i) in marks" :key="i">
      <line x1="-16" x2="-12" :y1="y" :y2="y" stroke="currentColor" stroke-width="1" />
      <text x="-19" :y="y + 4">{{ text }}</text>
    </template>
  </g>
</template>
