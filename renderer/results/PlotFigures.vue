<script setup lang="ts">
// The numbers under a plot: its bands and markers, its sectors' statistics, and its distance from measured data.
import { computed } from 'vue';
import { BAND_HEADINGS, bandRows } from '../../solver/report/plots/bands.ts';
import type { Figure } from '../../solver/report/plots/figure.ts';
import { markerReadouts } from '../../solver/report/plots/readout.ts';
import { meanDifferences, statisticsOf } from '../../solver/report/plots/statistics.ts';
import { formatValue } from '../../solver/report/plots/wording.ts';

const props = defineProps<{ figure: Figure }>();

/** The first two columns of each table are names, and the rest numbers. */
const tables = computed(() => {
  const { figure } = props;
  const names = figure.grid ? [figure.value.label] : figure.curves.map(({ name }) => name);
  // The readings of a Smith chart are too long to stand side by side.
  const isStacked = figure.spec.kind === 'smith' && names.length > 2;
  const markers = markerReadouts(figure).flatMap(({ name, where, entries }) =>
    isStacked
      ? entries.map((entry) => [name, where, entry.name, entry.text])
      : [[name, where, ...names.map((curve) => entries.find((entry) => entry.name === curve)?.text ?? '–')]],
  );
  const sectors = (figure.spec.sectors?.length ? statisticsOf(figure) : []).map((row) => [
    row.sector,
    row.curve,
    ...[row.mean, row.median, row.peak].map((value) => formatValue(value, row.unit)),
    row.peakAt,
    row.samples,
  ]);
  const differences = meanDifferences(figure).map((row) => [
    row.solved,
    row.measured,
    ...[row.mean, row.meanAbsolute].map((value) => formatValue(value, row.unit)),
    row.samples,
  ]);
  return [
    { label: 'Bands', head: BAND_HEADINGS, rows: bandRows(figure) },
    { label: 'Markers', head: ['Marker', 'Place', ...(isStacked ? ['Curve', 'Value'] : names)], rows: markers },
    {
      label: 'Sector statistics',
      head: ['Sector', 'Curve', 'Mean', 'Median', 'Peak', 'Peak at', 'Points'],
      rows: sectors,
    },
    {
      label: 'Differences',
      head: ['Solved', 'Measured', 'Mean difference', 'Mean absolute', 'Points'],
      rows: differences,
    },
  ].filter(({ rows }) => rows.length > 0);
});
</script>

<template>
  <div
    v-if="tables.length + figure.notes.length > 0"
    class="plot-figures"
    tabindex="0"
    role="group"
    aria-label="Figures"
  >
    <p v-for="note in figure.notes" :key="note" class="warning">{{ note }}</p>
    <table v-for="{ label, head, rows } in tables" :key="label" :aria-label="label">
      <thead>
        <tr>
          <th v-for="(name, i) in head" :key="i" class="ellipsis" :title="name">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, i) in rows" :key="i">
          <td v-for="(cell, j) in row" :key="j" class="ellipsis">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.plot-figures {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-start;
  gap: 6px 32px;
  max-height: 30%;
  padding: 4px;
  overflow: auto;
  border-top: 1px solid var(--border);
  font-size: 12px;
}
p {
  width: 100%;
  margin: 0 8px;
}
table {
  border-collapse: collapse;
}
th,
td {
  max-width: 280px;
  padding: 0 8px;
  text-align: right;
}
th {
  color: var(--text-muted);
  font-weight: normal;
}
tr > :nth-child(-n + 2) {
  text-align: left;
}
</style>
