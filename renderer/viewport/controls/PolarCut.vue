<!-- The realised gain of an array in a plane of the axes, small enough to stay in sight while a slider moves. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import { DEGREE } from '../../../solver/math/constants.ts';
import { AXES, dot, minus, norm } from '../../../solver/math/vector.ts';
import { ratio } from '../../../solver/report/studies/antenna-figures.ts';
import { GAIN_PER_SQUARED_VOLT, inDecibels } from '../../../solver/studies/antenna/pattern.ts';
import { cutThrough } from '../../../solver/studies/far-field/beam.ts';
import type { ArrayDrive } from '../array-drive.ts';
import ChoiceSwitch from './ChoiceSwitch.vue';

/** The axes to the right and upwards, in the order of the planes' normals. */
const PLANES = ['yz', 'xz', 'xy'];
const OPTIONS = PLANES.map((name, normal) => [normal, name] as const).reverse();
const [RADIUS, RINGS, RING_DECIBELS] = [64, 3, 10];

const props = defineProps<{ array: ArrayDrive }>();

/** The plane that best holds both the row of ports and the beam. */
function usualNormal({ ports: { positions }, beam }: ArrayDrive): number {
  const row = minus(positions[positions.length - 1], positions[0]);
  const misses = AXES.map(
    (axis) => (2 * Math.abs(dot(axis, row))) / (norm(row) || 1) + Math.abs(dot(axis, beam.peak.radial)),
  );
  return misses.indexOf(Math.min(...misses));
}

const normal = ref(usualNormal(props.array));
const realised = (level: number): number => inDecibels(GAIN_PER_SQUARED_VOLT * level);
const peak = computed(() => realised(props.array.beam.peak.level));
const top = computed(() => 5 * Math.ceil(peak.value / 5));
const outline = computed(() => {
  const [right, up] = AXES.filter((_, axis) => axis !== normal.value);
  const cut = cutThrough(props.array.field, right, up);
  const points = Array.from({ length: 720 }, (_, i) => {
    const angle = (i / 2) * DEGREE;
    const radius = RADIUS * Math.max(0, 1 - (top.value - realised(cut(angle))) / (RINGS * RING_DECIBELS));
    return `${(radius * Math.cos(angle)).toFixed(1)},${(-radius * Math.sin(angle)).toFixed(1)}`;
  });
  return points.join(' ');
});
const facts = computed(() => {
  const { angles, sideLobe, peak: highest } = props.array.beam;
  return {
    Realised: `${ratio(peak.value)} dBi`,
    'At θ, φ': `${Math.round(angles.theta)}°, ${Math.round(angles.phi) % 360}°`,
    'Side lobe': `${ratio(inDecibels(sideLobe / highest.level))} dB`,
  };
});
</script>

<template>
  <div class="polar-cut">
    <svg viewBox="-66 -76 142 142" role="img" :aria-label="`Realised gain in the ${PLANES[normal]} plane`">
      <circle v-for="ring in RINGS" :key="ring" :r="(RADIUS * ring) / RINGS" />
      <path v-for="spoke in 6" :key="spoke" :d="`M${-RADIUS} 0H${RADIUS}`" :transform="`rotate(${30 * spoke})`" />
      <polygon :points="outline" />
      <text :x="RADIUS + 3" y="3">{{ PLANES[normal][0] }}</text>
      <text x="-3" :y="-RADIUS - 4">{{ PLANES[normal][1] }}</text>
      <text x="-66" y="-67">{{ top }} dBi</text>
      <text x="76" y="-67" text-anchor="end">{{ RING_DECIBELS }} dB/ring</text>
    </svg>
    <div>
      <dl>
        <template v-for="(text, name) in facts" :key="name">
          <dt class="muted">{{ name }}</dt>
          <dd>{{ text }}</dd>
        </template>
      </dl>
      <ChoiceSwitch v-model="normal" label="Plane of the cut" :options="OPTIONS" />
    </div>
  </div>
</template>

<style scoped>
.polar-cut {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 78px;
  align-items: center;
  gap: 4px;
  margin: 2px 0;
}

circle,
path {
  fill: none;
  stroke: var(--border);
}

polygon {
  fill: var(--accent);
  fill-opacity: 0.12;
  stroke: var(--accent);
  stroke-width: 1.5;
  stroke-linejoin: round;
}

text {
  fill: var(--text-muted);
  font-size: 10px;
}

dl {
  margin: 0 0 6px;
  line-height: 16px;
}

dd {
  margin: 0 0 2px;
  font-variant-numeric: tabular-nums;
}
</style>
