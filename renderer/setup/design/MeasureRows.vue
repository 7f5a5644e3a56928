<script setup lang="ts">
// What one measure is taken from: a column of the study's tables, some of its rows, and how they become one number.
import { computed } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import type { MeasureEntry } from '../../../solver/case/schemas/measure.ts';
import { kindOfColumn, stemOf } from '../../../solver/design/measures.ts';
import { coordinatesOf, quantitiesOf } from '../../../solver/results/columns.ts';
import type { Column } from '../../../solver/results/results.ts';
import { entryAt, isBranch, useCase, type Path } from '../../model/case.ts';
import { useDesign } from '../../model/design.ts';
import { withUnit } from '../../model/wording.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import ValueInput from '../controls/ValueInput.vue';

const TAKES = { mean: 'Mean', max: 'Highest', min: 'Lowest', atMax: 'Place of highest', atMin: 'Place of lowest' };

const props = defineProps<{ name: string; path: Path }>();
const [model, design] = [useCase(), useDesign()];

const entry = computed(() => (entryAt(model.draft, props.path) ?? {}) as Partial<MeasureEntry>);
const firstWith = (column?: string): string | undefined =>
  design.tables.find(({ columns }) => columns.some(({ key }) => key === column))?.name;
const tableName = computed(() => entry.value.table ?? firstWith(entry.value.column) ?? design.tables.at(0)?.name);
const table = computed(() => design.tables.find(({ name }) => name === tableName.value));
const tables = computed(() => Object.fromEntries(design.tables.map(({ name }) => [name, name])));
const columns = computed(() =>
  Object.fromEntries(
    (table.value ? quantitiesOf(table.value) : []).map(({ key, label, unit }) => [key, withUnit(label, unit)]),
  ),
);
const coordinates = computed(() => (table.value ? coordinatesOf(table.value) : []));

function change(changes: Partial<MeasureEntry>): void {
  model.set(`Change ${props.name}`, props.path, { ...entry.value, ...changes });
}

/** Keeps the column and the ranges, as far as the other table has them. */
function chooseTable(name?: string): void {
  const next = design.tables.find((each) => each.name === name);
  if (!next) return;
  const quantities = quantitiesOf(next).map(({ key }) => key);
  const names = coordinatesOf(next).flatMap((column) => [column.key, stemOf(column)]);
  change({
    table: name,
    column: quantities.find((key) => key === entry.value.column) ?? quantities[0],
    where: Object.fromEntries(Object.entries(entry.value.where ?? {}).filter(([key]) => names.includes(key))),
  });
}

const keyOf = (column: Column): string =>
  entryAt(entry.value, ['where', column.key]) === undefined ? stemOf(column) : column.key;

/** One value stands as the first end alone. */
function endsOf(column: Column): (Value | undefined)[] {
  const range = entry.value.where?.[keyOf(column)];
  return isBranch(range) ? [range.from, range.to] : [range, undefined];
}

function changeEnd(column: Column, end: number, value?: Value): void {
  const [from, to] = endsOf(column).with(end, value);
  const range = from !== undefined && to !== undefined ? { from, to } : (from ?? to);
  model.set(`Change ${props.name}`, [...props.path, 'where', keyOf(column)], range);
}
</script>

<template>
  <FormRow v-if="design.tables.length > 1" label="Table">
    <ChoiceInput
      :model-value="tableName"
      :label="`Table of ${name}`"
      :choices="tables"
      @update:model-value="chooseTable"
    />
  </FormRow>
  <FormRow label="Quantity">
    <ChoiceInput
      :model-value="entry.column"
      :label="`Quantity of ${name}`"
      :choices="columns"
      @update:model-value="change({ column: $event, table: tableName })"
    />
  </FormRow>
  <FormRow label="Take">
    <ChoiceInput
      :model-value="entry.take ?? 'mean'"
      :label="`What ${name} takes`"
      :choices="TAKES"
      @update:model-value="change({ take: $event })"
    />
  </FormRow>
  <FormRow v-for="column in coordinates" :key="column.key" :label="column.label">
    <div class="cells two">
      <ValueInput
        v-for="(value, end) in endsOf(column)"
        :key="end"
        :model-value="value"
        :label="`${name} ${column.label} ${end ? 'to' : 'from'}`"
        :kind="kindOfColumn(column)"
        :fallback="end ? 'up to' : 'all'"
        @update:model-value="changeEnd(column, end, $event)"
      />
    </div>
  </FormRow>
</template>
