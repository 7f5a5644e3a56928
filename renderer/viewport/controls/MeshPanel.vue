<!-- The size and the quality of the mesh. -->
<script setup lang="ts">
import { NCheckbox } from 'naive-ui';
import { computed } from 'vue';
import { formatFrequency } from '../../../solver/case/units.ts';
import { sampleColours } from '../colour-scale.ts';
import type { Content } from '../content.ts';
import { formatLength, formatNumber } from '../numbers.ts';
import { useViewSettings } from '../settings.ts';

const EDGES = ['Shortest', 'Median', 'Longest'];

const props = defineProps<{ content: Content; frequency?: number }>();
const store = useViewSettings();
const count = (value: number): string => value.toLocaleString('en');

const counts = computed(() => {
  const { nodes, tetrahedra, triangles, order } = props.content.scene;
  return { Nodes: nodes, Tetrahedra: tetrahedra, Triangles: triangles, 'Geometric order': order };
});
const bars = computed(() => {
  const all = props.content.scene.qualityCounts;
  const colours = sampleColours('viridis', 2 * all.length + 1);
  return all.map((elements, i) => ({
    text: `${i / all.length} to ${(i + 1) / all.length}: ${count(elements)} elements`,
    // A few bad elements must not vanish beside many good ones.
    style: { height: elements && `max(3px, ${(100 * elements) / Math.max(...all)}%)`, background: colours[2 * i + 1] },
  }));
});
</script>

<template>
  <aside class="mesh-panel" aria-label="Mesh statistics">
    <table>
      <tbody>
        <tr v-for="(value, name) in counts" :key="name">
          <th>{{ name }}</th>
          <td>{{ count(value) }}</td>
        </tr>
      </tbody>
    </table>
    <h3>Edge length</h3>
    <table>
      <tbody>
        <tr v-for="(length, i) in content.scene.edgeLengths" :key="i">
          <th>{{ EDGES[i] }}</th>
          <td>{{ formatLength(length, content.unit, 3) }}</td>
          <td v-if="content.wavelength">{{ formatNumber(length / content.wavelength, 2) }} λ</td>
        </tr>
      </tbody>
    </table>
    <p v-if="frequency && content.wavelength" class="muted">λ in free space at {{ formatFrequency(frequency, 4) }}</p>
    <h3>Element quality</h3>
    <div class="histogram" role="list" aria-label="Quality histogram">
      <div v-for="{ text, style } in bars" :key="text" role="listitem" :title="text" :aria-label="text">
        <div :style />
      </div>
    </div>
    <p class="ends muted"><span>0, flat</span><span>1, regular</span></p>
    <NCheckbox v-model:checked="store.settings.quality" size="small">Colour by quality</NCheckbox>
  </aside>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
}

th {
  color: var(--text-muted);
  font-weight: normal;
  text-align: left;
}

td {
  text-align: right;
  white-space: nowrap;
}

h3 {
  margin: 12px 0 3px;
  font-size: inherit;
  font-weight: 600;
}

p {
  margin: 2px 0 0;
}

.histogram {
  display: flex;
  gap: 1px;
  height: 64px;
  border-bottom: 1px solid var(--border);
}

.histogram > div {
  display: grid;
  flex: 1;
  align-items: end;
}

.histogram > div:hover {
  background: var(--hover);
}

.ends {
  display: flex;
  justify-content: space-between;
  margin-bottom: 8px;
}
</style>
