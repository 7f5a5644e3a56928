<script setup lang="ts">
import { computed } from 'vue';
import type { CaseDraft } from '../../../../solver/case/schema.ts';
import { stemOf } from '../../../../solver/design/measures.ts';
import { HIGHEST_LEVEL } from '../../../../solver/design/tolerance/model.ts';
import { coordinatesOf } from '../../../../solver/results/columns.ts';
import { useCase, withKeyRenamed } from '../../../model/case.ts';
import { designOfType, useDesign } from '../../../model/design.ts';
import FormSection from '../../controls/FormSection.vue';
import type { KeyForm } from '../../keys/key-form.ts';
import KeyRow from '../../keys/KeyRow.vue';
import OptionalSection from '../../study/OptionalSection.vue';
import MeasureList from '../MeasureList.vue';
import NamedEntry from '../NamedEntry.vue';
import VariableList from '../VariableList.vue';
import CurveChoice from './CurveChoice.vue';
import FieldList from './FieldList.vue';
import LimitRow from './LimitRow.vue';
import ScatterRows from './ScatterRows.vue';
import { usualDeviation } from './usual-deviation.ts';

const GRID: KeyForm[] = [
  { key: 'level', label: 'Level', control: 'value', limit: [2, HIGHEST_LEVEL], fallback: 'automatic' },
  { key: 'checks', label: 'Checks', control: 'value', limit: [2, 10_000] },
];

const [model, design] = [useCase(), useDesign()];
const entry = computed(() => designOfType(model.draft, 'tolerance'));
const strayLimits = computed(() =>
  Object.keys(entry.value?.limits ?? {}).filter((name) => !Object.hasOwn(entry.value?.measures ?? {}, name)),
);
const coordinates = computed(() =>
  Object.fromEntries(design.tables.flatMap(coordinatesOf).map((column) => [stemOf(column), column.label])),
);
const sectorKeys = computed((): KeyForm[] => [
  { key: 'over', label: 'Over', control: 'choice', choices: coordinates.value, help: '' },
  { key: 'count', label: 'Sectors', control: 'value', limit: [1, 1000], help: '' },
  { key: 'directions', label: 'Directions', control: 'value', limit: [1, 1000] },
]);

function followName(draft: CaseDraft, from: string, to: string): void {
  const own = designOfType(draft, 'tolerance');
  if (own?.limits) own.limits = withKeyRenamed(own.limits, from, to);
}
</script>

<template>
  <VariableList
    v-slot="{ name, path }"
    title="Random parameters"
    help="Each scatters about its own value, independently of the others."
    :path="['design', 'random']"
    :initial="(name) => ({ deviation: usualDeviation(name) })"
  >
    <ScatterRows :name :path />
  </VariableList>
  <FieldList />
  <MeasureList
    v-slot="{ name }"
    help="Each gets a histogram and its causes, and with a limit a yield."
    :rename="followName"
  >
    <LimitRow :name />
  </MeasureList>
  <FormSection v-if="strayLimits.length > 0" title="Limits without a measure">
    <NamedEntry
      v-for="name in strayLimits"
      :key="name"
      :label="`limit of ${name}`"
      @remove="model.set(`Delete the limit of ${name}`, ['design', 'limits', name], undefined)"
    >
      <template #heading>{{ name }}</template>
    </NamedEntry>
  </FormSection>
  <FormSection title="Model">
    <KeyRow v-for="form in GRID" :key="form.key" :form :path="['design']" />
    <CurveChoice />
  </FormSection>
  <OptionalSection
    title="Reduction by sector"
    :path="['design', 'sectors']"
    :initial="{ over: Object.keys(coordinates)[0], count: 4, directions: 2 }"
  >
    <KeyRow v-for="form in sectorKeys" :key="form.key" :form :path="['design', 'sectors']" />
  </OptionalSection>
</template>
