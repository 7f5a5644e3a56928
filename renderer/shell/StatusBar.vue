<script setup lang="ts">
import { computed } from 'vue';
import { SPEED_OF_LIGHT } from '../../solver/math/constants.ts';
import { unitFor } from '../../solver/results/prefixes.ts';
import { counted, formatBytes, formatDuration } from '../../solver/studies/amounts.ts';
import { describeOrder } from '../../solver/studies/facts/accuracy.ts';
import { useJobs } from '../model/jobs.ts';
import { useMeshed } from '../model/meshed.ts';
import { useScene } from '../model/scene.ts';
import { useValues } from '../model/values.ts';
import { useVerdict } from '../model/verdict.ts';
import { formatSize, formatValue, spanOf } from '../model/wording.ts';

const [meshes, values, checked, jobs] = [useScene(), useValues(), useVerdict(), useJobs()];
const meshed = useMeshed();

const geometry = computed(() => {
  const [{ scene }, { metres }] = [meshes, values];
  if (!scene) return [];
  const { tetrahedra, triangles } = meshed.scene ?? {};
  const highest = values.frequencies && spanOf(values.frequencies)[1];
  const longest = Math.max(...scene.bounds.max.map((most, axis) => most - scene.bounds.min[axis]));
  const { unit, size } = unitFor(Number((longest * (metres ?? 1)).toPrecision(3)), 'm');
  return [
    metres && formatSize(scene, metres / size, unit),
    metres &&
      highest &&
      `${formatSize(scene, (metres * highest) / SPEED_OF_LIGHT, 'λ')} at ${formatValue(highest, 'frequency')}`,
    tetrahedra && counted(tetrahedra, 'tetrahedron', 'tetrahedra'),
    triangles && counted(triangles, 'triangle'),
  ].filter(Boolean);
});

const cost = computed(() => {
  const { estimate } = checked.verdict ?? {};
  if (!estimate) return [];
  return [
    `${counted(estimate.unknowns, 'unknown')}, ${describeOrder(estimate)}${estimate.levels ? `, ${estimate.method}` : ''}`,
    `Needs about ${formatBytes(estimate.memoryBytes)} and ${formatDuration(estimate.seconds)}`,
  ];
});

const state = computed(() => {
  if (jobs.active.length > 0) return `Solving, ${Math.floor(100 * jobs.active[0].fraction)} %`;
  if (checked.checking) return 'Checking…';
  return checked.errors.length > 0 ? counted(checked.errors.length, 'error') : 'Ready to solve';
});
</script>

<template>
  <footer class="status-bar muted" aria-label="Status">
    <span v-for="text in geometry" :key="text" class="ellipsis">{{ text }}</span>
    <span class="gap" />
    <span v-for="text in cost" :key="text" :class="{ outdated: checked.checking }">{{ text }}</span>
    <span class="state" :class="{ error: state.includes('error') }">{{ state }}</span>
  </footer>
</template>

<style scoped>
.status-bar {
  display: flex;
  gap: 22px;
  padding: 3px 12px;
  border-top: 1px solid var(--border);
  background: var(--surface-raised);
  font-size: 12px;
  white-space: nowrap;
}
.gap {
  flex: 1;
}
.outdated {
  opacity: 0.5;
}
.state {
  min-width: 90px;
  text-align: right;
}
</style>
