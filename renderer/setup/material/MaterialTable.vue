<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { NCheckbox, NPagination } from 'naive-ui';
import { computed, ref } from 'vue';
import type { TableRow, Value } from '../../../solver/case/schema.ts';
import { useValues } from '../../model/values.ts';
import { formatValue } from '../../model/wording.ts';
import AddButton from '../controls/AddButton.vue';
import IconButton from '../controls/IconButton.vue';
import ValueInput from '../controls/ValueInput.vue';

const ROWS_PER_PAGE = 10;
const COLUMNS = ['Frequency', 'ε′', 'ε″', 'μ′', 'μ″'];

const rows = defineModel<TableRow[]>({ required: true });
const values = useValues();

const magnetic = computed({
  get: () => rows.value[0]?.length === 5,
  set: (on) => (rows.value = rows.value.map(([f, real, loss]) => (on ? [f, real, loss, 1, 0] : [f, real, loss]))),
});
const columns = computed(() => COLUMNS.slice(0, magnetic.value ? 5 : 3));
const pages = computed(() => Math.ceil(rows.value.length / ROWS_PER_PAGE));
const wantedPage = ref(1);
const page = computed(() => Math.min(wantedPage.value, pages.value));
const shown = computed(() =>
  [...rows.value.keys()].slice((page.value - 1) * ROWS_PER_PAGE, page.value * ROWS_PER_PAGE),
);

function change(row: number, column: number, value: Value = 0): void {
  rows.value = rows.value.with(row, rows.value[row].with(column, value) as TableRow);
}

function add(): void {
  const last = rows.value.at(-1) ?? [0, 1, 0];
  const frequency = formatValue(2 * (values.number(last[0], 'frequency') || 5e8), 'frequency');
  wantedPage.value = Math.ceil((rows.value.length + 1) / ROWS_PER_PAGE);
  rows.value = [...rows.value, last.with(0, frequency) as TableRow];
}
</script>

<template>
  <div class="cells table" :style="{ '--values': columns.length - 1 }">
    <div class="cells row muted">
      <span v-for="name in columns" :key="name">{{ name }}</span>
    </div>
    <div v-for="i in shown" :key="i" class="cells row">
      <ValueInput
        v-for="(name, j) in columns"
        :key="j"
        :model-value="rows[i][j]"
        :label="`${name} in row ${i + 1}`"
        :tag="name"
        :kind="j === 0 ? 'frequency' : 'number'"
        :limit="j % 2 === 0 ? 'passive' : undefined"
        @update:model-value="change(i, j, $event)"
      />
      <IconButton
        :icon="X"
        :label="`Remove row ${i + 1}`"
        :disabled="rows.length === 1"
        @click="rows = rows.toSpliced(i, 1)"
      />
    </div>
  </div>
  <NPagination
    v-if="pages > 1"
    :page="page"
    :page-count="pages"
    size="small"
    simple
    @update:page="wantedPage = $event"
  />
  <div class="buttons">
    <AddButton aria-label="Add a row" @click="add">Row</AddButton>
    <NCheckbox v-model:checked="magnetic" size="small">With permeability</NCheckbox>
  </div>
</template>

<style scoped>
.row {
  grid-template-columns: minmax(0, 1.7fr) repeat(var(--values), minmax(0, 1fr)) 22px;
  gap: 2px;
}
.table {
  gap: 2px;
}
.table :deep(.n-input-wrapper) {
  padding: 0 4px;
  font-size: 12px;
}
</style>
