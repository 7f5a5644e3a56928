<script setup lang="ts">
// How one parameter scatters. A uniform one is given by its half width, unless the case has its deviation.
import { computed } from 'vue';
import type { Value } from '../../../../solver/case/schema.ts';
import type { RandomParameterEntry } from '../../../../solver/case/schemas/tolerance.ts';
import { entryAt, useCase, type Path } from '../../../model/case.ts';
import { useVerdict } from '../../../model/verdict.ts';
import ChoiceInput from '../../controls/ChoiceInput.vue';
import FormRow from '../../controls/FormRow.vue';
import ValueInput from '../../controls/ValueInput.vue';

const DISTRIBUTIONS = { normal: 'Normal', lognormal: 'Log-normal', uniform: 'Uniform' };

const props = defineProps<{ name: string; path: Path }>();
const [model, checked] = [useCase(), useVerdict()];

const entry = computed(() => (entryAt(model.draft, props.path) ?? {}) as Partial<RandomParameterEntry>);
const key = computed(() => (entry.value.halfWidth === undefined ? 'deviation' : 'halfWidth'));
const label = computed(() => (key.value === 'deviation' ? 'Deviation' : 'Half width'));
const distribution = computed({
  get: () => entry.value.distribution ?? 'normal',
  set(next) {
    const width = { [next === 'uniform' ? 'halfWidth' : 'deviation']: entry.value[key.value] };
    model.set(`Change the distribution of ${props.name}`, props.path, { distribution: next, ...width });
  },
});
</script>

<template>
  <FormRow label="Distribution">
    <ChoiceInput v-model="distribution" :label="`Distribution of ${name}`" :choices="DISTRIBUTIONS" />
  </FormRow>
  <FormRow :label>
    <ValueInput
      v-bind="model.bind<Value>(`the scatter of ${name}`, [...path, key])"
      :label="`${label} of ${name}`"
      kind="any"
      :fault="checked.faultAt(path, { orBelow: true })"
    />
  </FormRow>
</template>
