<!-- One handle: an arrow that moves, or a knob that resizes. To the keyboard it is a slider. -->
<script setup lang="ts">
import { computed } from 'vue';
import { DEGREE } from '../../../solver/math/constants.ts';
import { plus, times, unit as normalised } from '../../../solver/math/vector.ts';
import { AXIS_COLOURS } from '../axes.ts';
import { pixelOf, type View } from '../camera.ts';
import { formatLength } from '../numbers.ts';
import type { Handle } from './handles.ts';

const props = defineProps<{ handle: Handle; view: View; value: number; unit: string }>();

const pose = computed(() => {
  const { point, rate } = props.handle;
  const from = pixelOf(props.view, point);
  const to = pixelOf(props.view, plus(point, times(normalised(rate), props.view.pixel)));
  if (!from || !to) return undefined;
  return `translate(${from.join(' ')}) rotate(${Math.atan2(to[1] - from[1], to[0] - from[0]) / DEGREE})`;
});
</script>

<template>
  <g
    v-if="pose"
    class="handle"
    role="slider"
    tabindex="0"
    :aria-label="`Handle: ${handle.label}`"
    :aria-valuenow="value"
    :aria-valuetext="formatLength(value, unit, 6)"
    :transform="pose"
  >
    <title>{{ handle.label }}: {{ formatLength(value, unit, 6) }}</title>
    <template v-if="handle.axis === undefined">
      <circle r="9" class="reach" />
      <circle r="4.5" class="mark knob" />
    </template>
    <template v-else>
      <rect x="8" y="-7" width="52" height="14" class="reach" />
      <path d="M6 -1.3H44V-5.5L59 0L44 5.5V1.3H6z" class="mark" :fill="AXIS_COLOURS[handle.axis]" />
    </template>
  </g>
</template>

<style scoped>
.handle {
  outline: none;
  cursor: grab;
  pointer-events: all;
  touch-action: none;
}

.handle:active {
  cursor: grabbing;
}

.mark {
  paint-order: stroke;
  stroke: var(--surface);
  stroke-width: 2.5;
}

.knob {
  fill: var(--accent);
  stroke-width: 3.5;
}

.handle:is(:hover, :focus) .mark {
  stroke: var(--text);
}
</style>
