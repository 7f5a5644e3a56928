<script setup lang="ts">
import { computed } from 'vue';
import { minus, norm, type Vector } from '../../../solver/math/vector.ts';
import { roundStep } from '../../../solver/results/levels.ts';
import { AXIS_NAMES } from '../axes.ts';
import { pixelOf, type View } from '../camera.ts';
import { type Content } from '../content.ts';
import { formatLength, formatNumber } from '../numbers.ts';

const props = defineProps<{ content: Content; view: View; ends: Vector[] }>();

const pixels = computed(() => props.ends.map((end) => pixelOf(props.view, end)).filter((at) => at !== undefined));
const lines = computed(() => {
  const { unit, wavelength, sphere } = props.content;
  // Points are kept in single precision, whose rounding would show in a coordinate that should be zero.
  const grain = roundStep(1e-6 * sphere.radius);
  const listed = (vector: Vector, prefix: string): string =>
    vector.map((part, i) => `${prefix}${AXIS_NAMES[i]} ${formatNumber(grain * Math.round(part / grain))}`).join(', ');
  const [from, to] = props.ends;
  if (!from) return ['Click the first point', ''];
  if (!to) return ['Click the second point', listed(from, '')];
  const length = norm(minus(to, from));
  const electrical = wavelength ? ` = ${formatNumber(length / wavelength, 3)} λ` : '';
  return [formatLength(length, unit) + electrical, listed(minus(to, from), 'Δ')];
});
</script>

<template>
  <g role="status" aria-label="Measurement" text-anchor="middle">
    <polyline :points="pixels.join(' ')" fill="none" stroke-width="3.5" />
    <polyline :points="pixels.join(' ')" fill="none" stroke="currentColor" stroke-width="1.5" />
    <circle v-for="([x, y], i) in pixels" :key="i" :cx="x" :cy="y" r="3.5" />
    <text :x="view.width / 2" :y="view.height - 30" font-weight="600" font-size="13">{{ lines[0] }}</text>
    <text :x="view.width / 2" :y="view.height - 13">{{ lines[1] }}</text>
  </g>
</template>
