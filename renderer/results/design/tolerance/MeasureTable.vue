<script setup lang="ts">
// The statistics of each measure, of which one is chosen for the charts.
import { useId } from 'vue';
import type { MeasureSpread } from '../../../../solver/design/tolerance/statistics.ts';
import { MEASURE_HEADINGS, measureRow } from '../../../../solver/report/design/tolerance/measure-rows.ts';

const HINTS: Partial<Record<string, string>> = {
  Mean: 'Of decibels, that of the power',
  Deviation: 'Of decibels, that of the power, as a share of its mean',
  'Model error': 'How far the model misses further solves, as a share of the deviation at the whole tolerances',
};

defineProps<{ measures: MeasureSpread[] }>();
const chosen = defineModel<number>({ required: true });
const name = useId();
</script>

<template>
  <div class="measure-table">
    <table aria-label="Measures">
      <thead>
        <tr>
          <th v-for="heading in MEASURE_HEADINGS" :key="heading" :title="HINTS[heading]">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([measure, ...cells], i) in measures.map(measureRow)" :key="i" @click="chosen = i">
          <td>
            <label
              ><input v-if="measures.length > 1" v-model="chosen" type="radio" :name :value="i" />{{ measure }}</label
            >
          </td>
          <td v-for="(cell, j) in cells" :key="j">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.measure-table {
  padding: 3px 4px;
  overflow: auto;
  font-size: 12px;
  white-space: nowrap;
}
table {
  width: 100%;
  max-width: 960px;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}
th,
td {
  padding: 0 5px;
  text-align: right;
}
th {
  color: var(--text-muted);
  font-weight: normal;
}
tr > :first-child {
  text-align: left;
}
input {
  margin: 0 6px 0 0;
  vertical-align: -2px;
  accent-color: var(--accent);
}
</style>
