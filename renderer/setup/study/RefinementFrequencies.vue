<script setup lang="ts">
// A choice among the study's frequencies, which may be left to the solver.
import { NCheckbox } from 'naive-ui';
import type { Sweep } from '../../../solver/case/schema.ts';
import { entryAt, frequenciesOf, useCase, type Path } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import FormRow from '../controls/FormRow.vue';
import SweepInput from '../controls/SweepInput.vue';

const props = defineProps<{ path: Path }>();
const model = useCase();

/** It starts from one frequency, since each costs a solve in every pass. */
function choose(isChosen: boolean): void {
  const [first] = [frequenciesOf(model.draft)].flat();
  model.set(
    'Change the frequencies',
    props.path,
    isChosen ? (typeof first === 'object' ? first.to : first) : undefined,
  );
}
</script>

<template>
  <NCheckbox size="small" :checked="Boolean(entryAt(model.draft, path))" @update:checked="choose"
    >Choose the frequencies</NCheckbox
  >
  <FormRow v-if="entryAt(model.draft, path)" label="Frequencies" :help="helpFor(path)">
    <SweepInput v-bind="model.bind<Sweep>('the frequencies', path)" label="Refinement frequency" kind="frequency" />
  </FormRow>
</template>
