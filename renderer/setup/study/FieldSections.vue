<script setup lang="ts">
// `study.keepSolution` and `study.fields`. The slot is for what the fields belong to.
import { NCheckbox, NSwitch } from 'naive-ui';
import type { Sweep } from '../../../solver/case/schema.ts';
import { isWaveStudy } from '../../../solver/case/study-kinds.ts';
import { entryAt, frequenciesOf, useCase } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import SweepInput from '../controls/SweepInput.vue';
import OptionalSection from './OptionalSection.vue';

const [KEEP, FIELDS] = ['keepSolution', 'fields'].map((key) => ['study', key]);
const FREQUENCIES = [...FIELDS, 'frequencies'];

const model = useCase();
const has = (path: string[]): boolean => Boolean(entryAt(model.draft, path));

function exportSome(some: boolean): void {
  const isAll = !some && !has([...FIELDS, 'incident']);
  if (isAll) model.set('Change the export', FIELDS, true);
  else model.set('Change the export', FREQUENCIES, some ? frequenciesOf(model.draft) : undefined);
}
</script>

<template>
  <FormSection title="3D results" help="Keeps the solution, for the Fields tab and the report's pictures.">
    <template #action>
      <NSwitch
        size="small"
        aria-label="Keep the solution"
        :value="has(KEEP)"
        @update:value="model.set('Change what is kept', KEEP, $event)"
      />
    </template>
    <slot />
  </FormSection>
  <OptionalSection title="Field export" :path="FIELDS" :initial="true">
    <NCheckbox
      v-if="isWaveStudy(model.draft.study.type)"
      size="small"
      :checked="has(FREQUENCIES)"
      @update:checked="exportSome"
    >
      Only at some frequencies
    </NCheckbox>
    <FormRow v-if="has(FREQUENCIES)" label="Frequencies" :help="helpFor(FREQUENCIES)">
      <SweepInput v-bind="model.bind<Sweep>('the export', FREQUENCIES)" label="Export frequency" kind="frequency" />
    </FormRow>
  </OptionalSection>
</template>
