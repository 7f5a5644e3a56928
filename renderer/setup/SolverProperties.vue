<script setup lang="ts">
import { computed } from 'vue';
import type { Value } from '../../solver/case/schema.ts';
import { formatBytes, formatDuration } from '../../solver/studies/amounts.ts';
import { useCase } from '../model/case.ts';
import { usePreferences } from '../model/preferences.ts';
import { helpFor } from '../model/schema-help.ts';
import { useVerdict } from '../model/verdict.ts';
import AccuracySections from './AccuracySections.vue';
import ChoiceInput from './controls/ChoiceInput.vue';
import FactList from './controls/FactList.vue';
import FormRow from './controls/FormRow.vue';
import FormSection from './controls/FormSection.vue';
import TextInput from './controls/TextInput.vue';
import ValueInput from './controls/ValueInput.vue';

const [model, preferences, checked] = [useCase(), usePreferences(), useVerdict()];

const method = computed({
  get: () => model.draft.solver?.method ?? 'auto',
  set: (name) => model.set('Change the method', ['solver', 'method'], name),
});
const order = computed({
  get: () => (model.draft.solver?.order === 'auto' ? undefined : model.draft.solver?.order),
  set: (value) => model.set('Change the order', ['solver', 'order'], value === 'auto' ? undefined : value),
});

function judgeThreads(text: string): { error?: string; refused?: boolean } {
  return /^([1-9]\d{0,2})?$/.test(text) ? {} : { error: 'Write a whole number from 1 to 999.', refused: true };
}

const facts = computed(() => {
  const { estimate } = checked.verdict ?? {};
  return (
    estimate && {
      Order: estimate.order,
      Unknowns: estimate.unknowns,
      Memory: `${formatBytes(estimate.memoryBytes)} of ${formatBytes(estimate.availableMemoryBytes)} free`,
      Time: formatDuration(estimate.seconds),
      BLAS: estimate.blas,
    }
  );
});
</script>

<template>
  <FormSection>
    <FormRow label="Method" :help="helpFor(['solver', 'method'])">
      <ChoiceInput v-model="method" label="Method" :choices="{ auto: 'Automatic', direct: 'Direct' }" />
    </FormRow>
    <FormRow
      label="Order"
      help="The degree of the basis, 1 to 8. Left empty, it is picked from the mesh and the wavelength."
    >
      <ValueInput v-model="order" label="Order" :limit="[1, 8]" fallback="auto" />
    </FormRow>
    <FormRow label="Refinements" :help="helpFor(['solver', 'refine'])">
      <ValueInput
        v-bind="model.bind<Value>('the refinement', ['solver', 'refine'])"
        label="Refinements"
        :limit="[0, 10]"
        fallback="0"
      />
    </FormRow>
    <FormRow label="Threads" help="For every project on this machine. Results do not depend on it.">
      <TextInput
        label="Threads"
        :text="String(preferences.values.threads ?? '')"
        placeholder="all cores"
        :judge="judgeThreads"
        @commit="preferences.change({ threads: Number($event) || undefined })"
      />
    </FormRow>
  </FormSection>
  <AccuracySections />
  <FormSection v-if="facts" title="Estimate"><FactList :facts="facts" /></FormSection>
</template>
