<script setup lang="ts">
// Every table of a run.
import { Copy } from 'lucide-vue-next';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import type { Run } from '../../../electron/api.ts';
import { formatFrequency } from '../../../solver/case/units.ts';
import { distinctValues, hasColumn } from '../../../solver/report/plots/cut.ts';
import { isStacked, POINTS_TABLE } from '../../../solver/results/design.ts';
import { ITERATIONS_TABLE } from '../../../solver/results/tables/iterations.ts';
import type { Table } from '../../../solver/results/results.ts';
import { PROBES_TABLE } from '../../../solver/results/tables/probes.ts';
import { counted } from '../../../solver/studies/amounts.ts';
import { attempt, notify } from '../../model/feedback.ts';
import ChoiceInput from '../../setup/controls/ChoiceInput.vue';
import IconButton from '../../setup/controls/IconButton.vue';
import { isMatrix, sheetsOf, sheetText, type Sheet } from './sheets.ts';

const [FIRST_ROWS, MOST_ROWS] = [20, 2000];
const LAST = [PROBES_TABLE, ITERATIONS_TABLE];

const props = defineProps<{ run: Run; tables: Table[] }>();
const [chosen, unfolded] = [ref<string>(), ref<string[]>([])];

const filled = computed(() =>
  props.tables
    .filter(({ name, values }) => values.length > 0 && name !== POINTS_TABLE && !isStacked(name))
    .sort((a, b) => LAST.indexOf(a.name) - LAST.indexOf(b.name)),
);
const frequencies = computed(() => {
  const swept = filled.value.find((table) => isMatrix(table) && hasColumn(table, 'frequency_hz'));
  return swept ? [...distinctValues(swept, 'frequency_hz')] : [];
});
const choices = computed(() =>
  Object.fromEntries(frequencies.value.map((each) => [`${each} Hz`, formatFrequency(each, 7)])),
);
const frequency = computed(
  () => frequencies.value.find((each) => `${each} Hz` === chosen.value) ?? frequencies.value.at(-1),
);

const sheetsUpTo = (table: Table, most: number): Sheet[] =>
  sheetsOf(table, props.run.case, { most, frequency: frequency.value });
const sheets = computed(() =>
  filled.value.flatMap((table) =>
    sheetsUpTo(table, unfolded.value.includes(table.name) ? MOST_ROWS : FIRST_ROWS).map((sheet, index) => ({
      ...sheet,
      table,
      index,
    })),
  ),
);

async function copy(table: Table, index: number): Promise<void> {
  await navigator.clipboard.writeText(sheetText(sheetsUpTo(table, Infinity)[index]));
  notify('The table is on the clipboard.');
}
</script>

<template>
  <div class="tables">
    <label v-if="frequencies.length > 1" class="buttons frequency">
      Matrices at
      <ChoiceInput
        label="Frequency of the matrices"
        :model-value="`${frequency} Hz`"
        :choices
        @update:model-value="chosen = $event"
      />
    </label>
    <section v-for="{ title, headings, labels, rows, more, table, index } in sheets" :key="`${table.name} ${index}`">
      <header>
        <h3>{{ title }}</h3>
        <IconButton :icon="Copy" :label="`Copy ${title}`" @click="attempt(() => copy(table, index))" />
      </header>
      <div class="scroller">
        <table :aria-label="title">
          <thead v-if="headings.length > 0">
            <tr>
              <th v-for="(heading, i) in headings" :key="i" scope="col" :class="{ label: i < labels }">
                {{ heading }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(row, r) in rows" :key="r">
              <template v-for="(cell, i) in row" :key="i">
                <th v-if="i < labels" scope="row" class="label">{{ cell }}</th>
                <td v-else>{{ cell }}</td>
              </template>
            </tr>
          </tbody>
        </table>
      </div>
      <p v-if="more > 0 && unfolded.includes(table.name)" class="help">
        {{ counted(more, 'more row') }} in {{ table.name }}.csv.
      </p>
      <NButton v-else-if="more > 0" size="tiny" quaternary type="primary" @click="unfolded.push(table.name)">{{
        counted(more, 'more row')
      }}</NButton>
    </section>
  </div>
</template>

<style scoped>
.tables {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  align-content: start;
  gap: 14px 36px;
  padding: 10px 16px 16px;
  overflow-y: auto;
}
.frequency {
  width: 100%;
}
section {
  min-width: 0;
  max-width: 100%;
}
header {
  display: flex;
  align-items: center;
  gap: 6px;
}
h3 {
  margin: 0;
  font-size: inherit;
  font-weight: 600;
}
.scroller {
  overflow-x: auto;
}
table {
  border-collapse: collapse;
}
th,
td {
  padding: 2px 0 2px 18px;
  text-align: right;
}
tbody :is(th, td) {
  border-top: 1px solid var(--border);
  white-space: nowrap;
}
th {
  color: var(--text-muted);
  font-weight: normal;
  vertical-align: bottom;
}
tr > :first-child {
  padding-left: 0;
}
.label {
  text-align: left;
}
tbody tr:hover {
  background: var(--hover);
}
</style>
