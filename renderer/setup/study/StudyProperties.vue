<script setup lang="ts">
import { computed } from 'vue';
import { isWaveStudy } from '../../../solver/case/study-kinds.ts';
import { useCase } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import ChoiceInput from '../controls/ChoiceInput.vue';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import { changedStudy, STUDY_TYPES } from './registry.ts';

const model = useCase();
const titles = Object.fromEntries(Object.entries(STUDY_TYPES).map(([name, { title }]) => [name, title]));
const type = computed({
  get: () => model.draft.study?.type,
  set: (name) => model.set('Change the type of study', ['study'], changedStudy(model.draft, name)),
});
</script>

<template>
  <FormSection>
    <FormRow label="Type" :help="isWaveStudy(type) ? undefined : helpFor(['study', 'type'], model.draft)"
      ><ChoiceInput v-model="type" label="Type of study" :choices="titles"
    /></FormRow>
  </FormSection>
  <component :is="STUDY_TYPES[type].form" v-if="Object.hasOwn(STUDY_TYPES, type)" />
</template>
