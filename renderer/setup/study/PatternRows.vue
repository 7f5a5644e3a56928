<script setup lang="ts">
// The frequencies of a pattern, and what counts as co-polar in it.
import { computed } from 'vue';
import type { Sweep } from '../../../solver/case/schema.ts';
import { studyOfType, useCase } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import { useValues } from '../../model/values.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import SweepInput from '../controls/SweepInput.vue';
import VectorInput from '../controls/VectorInput.vue';

const PATTERN = ['study', 'pattern'];
const AXES = [
  { key: 'reference', label: 'Co-polar', usual: [1, 0, 0] },
  { key: 'boresight', label: 'Boresight', usual: [0, 0, 1] },
] as const;
const [model, values] = [useCase(), useValues()];

const study = computed(() => studyOfType(model.draft, 'antenna'));
const which = computed({
  get: () => (study.value?.pattern?.frequencies === undefined ? 'all' : 'some'),
  set(kind) {
    const all = values.sweep(study.value?.frequencies, 'frequency') ?? [1e9];
    model.set('Change the pattern', [...PATTERN, 'frequencies'], kind === 'some' ? all[all.length >> 1] : undefined);
  },
});
</script>

<template>
  <FormRow label="Frequencies">
    <ChoiceInput v-model="which" label="Frequencies of the pattern" :choices="{ all: 'All', some: 'Some' }" />
    <SweepInput
      v-if="which === 'some'"
      v-bind="model.bind<Sweep>('the pattern', [...PATTERN, 'frequencies'])"
      label="Pattern frequency"
      kind="frequency"
    />
  </FormRow>
  <FormRow v-for="{ key, label, usual } in AXES" :key :label :help="helpFor([...PATTERN, key], model.draft)">
    <VectorInput
      :model-value="study?.pattern?.[key] ?? [...usual]"
      :label
      :axes="['x', 'y', 'z']"
      kind="number"
      @update:model-value="model.set('Change the polarisation', [...PATTERN, key], $event)"
    />
  </FormRow>
</template>
