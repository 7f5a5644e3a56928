<script setup lang="ts">
import { computed } from 'vue';
import { AXIS_COLOURS, AXIS_NAMES } from '../axes.ts';
import type { View } from '../camera.ts';

const props = defineProps<{ view: View }>();

/** From the back to the front. An axis that is seen end on is left out. */
const axes = computed(() => {
  const { right, up, back } = props.view;
  return AXIS_NAMES.map((name, i) => ({ name, colour: AXIS_COLOURS[i], x: right[i], y: -up[i], depth: back[i] }))
    .filter(({ depth }) => Math.abs(depth) < 0.99)
    .sort((a, b) => a.depth - b.depth);
});
</script>

<template>
  <g role="img" aria-label="Axes" text-anchor="middle" font-weight="600">
    <template v-for="{ name, colour, x, y } in axes" :key="name">
      <line :x2="27 * x" :y2="27 * y" :stroke="colour" stroke-width="2" stroke-linecap="round" />
      <text :x="x * (27 + 8 / Math.hypot(x, y))" :y="y * (27 + 8 / Math.hypot(x, y)) + 4" :fill="colour">{{
        name
      }}</text>
    </template>
  </g>
</template>
