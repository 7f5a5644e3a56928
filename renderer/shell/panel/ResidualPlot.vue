<script setup lang="ts">
// The live residual against the step. It is plain SVG, since it is small and changes many times a second.
import { computed } from 'vue';
import { decadesAround, exponentOf, formatPower } from '../../../solver/report/plots/decades.ts';
import { ticksOf } from '../../../solver/report/plots/limits.ts';
import { describeStep } from '../../../solver/studies/facts/iteration.ts';
import type { Iteration } from '../../../solver/studies/options.ts';

const props = defineProps<Iteration>();

const LEAST_STEPS = 10;
const MOST_TICKS = 5;

const decades = computed(() => decadesAround([1, props.tolerance, ...props.history.filter(Number.isFinite)]));
/** It doubles when it is used up, so that the curve does not creep at every step. */
const room = computed(
  () => LEAST_STEPS * 2 ** Math.ceil(Math.log2(Math.max((props.history.length - 1) / LEAST_STEPS, 1))),
);

/** In per cent of the frame. */
const across = (step: number): number => (100 * step) / room.value;
const down = (exponent: number): number =>
  (100 * (decades.value[1] - exponent)) / (decades.value[1] - decades.value[0]);

const points = computed(() =>
  props.history.flatMap((residual, step) =>
    Number.isFinite(residual) ? [[across(step), down(exponentOf(residual))]] : [],
  ),
);
const last = computed(() => points.value.at(-1));
const exponents = computed(() => ticksOf(decades.value, '', MOST_TICKS).filter(Number.isInteger));
const goal = computed(() => `${down(exponentOf(props.tolerance))}%`);
</script>

<template>
  <div class="residual-plot">
    <svg role="img" :aria-label="`Residual against step: ${describeStep(history)}`">
      <g v-for="exponent in exponents" :key="exponent">
        <line class="rule" x2="100%" :y1="`${down(exponent)}%`" :y2="`${down(exponent)}%`" />
        <text x="-6" :y="`${down(exponent)}%`" dy="4" text-anchor="end">{{ formatPower(10 ** exponent) }}</text>
      </g>
      <text
        v-for="step in ticksOf([0, room], '', MOST_TICKS)"
        :key="step"
        :x="`${across(step)}%`"
        y="100%"
        dy="13"
        text-anchor="middle"
      >
        {{ step }}
      </text>
      <rect width="100%" height="100%" />
      <line class="goal" x2="100%" :y1="goal" :y2="goal" />
      <text x="4" :y="goal" dy="-4">Tolerance</text>
      <text class="reading" x="100%" dx="-6" y="14" text-anchor="end">{{ describeStep(history) }}</text>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none"><polyline :points="points.join(' ')" /></svg>
      <circle v-if="last" :cx="`${last[0]}%`" :cy="`${last[1]}%`" r="3" />
    </svg>
  </div>
</template>

<style scoped>
.residual-plot {
  padding: 6px 10px 18px 42px;
}
svg {
  display: block;
  width: 100%;
  height: 100%;
  overflow: visible;
}
text {
  fill: var(--text-muted);
  font-size: 11px;
}
.reading {
  fill: var(--text);
  font-size: 12px;
}
rect,
.rule {
  fill: none;
  stroke: var(--border);
  shape-rendering: crispedges;
}
.goal {
  stroke: var(--text-muted);
  stroke-dasharray: 6 4;
}
polyline {
  fill: none;
  stroke: var(--accent);
  stroke-linejoin: round;
  stroke-width: 1.75;
  vector-effect: non-scaling-stroke;
}
circle {
  fill: var(--accent);
}
</style>
