<script setup lang="ts">
// An impedance in ohms, or one of some words that stand for one. The empty word is for no entry.
import { computed } from 'vue';
import type { ComplexEntry } from '../../../solver/case/schema.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import ComplexInput from '../controls/ComplexInput.vue';

const USUAL_OHMS = 50;

const props = defineProps<{ label: string; words?: Record<string, string> }>();
const entry = defineModel<ComplexEntry>();
const choice = computed({
  get: () => Object.keys(props.words ?? {}).find((word) => word === (entry.value ?? '')) ?? 'ohms',
  set: (next) => (entry.value = next === 'ohms' ? USUAL_OHMS : next || undefined),
});
</script>

<template>
  <ChoiceInput v-if="words" v-model="choice" :label="label" :choices="{ ...words, ohms: 'R + jX' }" />
  <div v-if="choice === 'ohms'" class="cells two">
    <ComplexInput
      v-model="entry"
      :parts="[`${label} resistance`, `${label} reactance`]"
      kind="impedance"
      :loss="0"
      :usual="USUAL_OHMS"
    />
  </div>
</template>
