<script setup lang="ts">
import { computed } from 'vue';
import { studyOfType, useCase } from '../../../model/case.ts';
import ChoiceInput from '../../controls/ChoiceInput.vue';
import FormRow from '../../controls/FormRow.vue';
import EntryList from '../../keys/EntryList.vue';
import KeyRow from '../../keys/KeyRow.vue';
import FieldSections from '../FieldSections.vue';
import OptionalSection from '../OptionalSection.vue';
import { CONDITIONS, LOSSES, TRANSIENT } from './forms.ts';

const [WAVE, TIME] = ['losses', 'transient'].map((key) => ['study', key]);
const SOURCES = { rcs: LOSSES.rcs.title, antenna: LOSSES.antenna.title };
const model = useCase();

const losses = computed(() => studyOfType(model.draft, 'thermal')?.losses);
const source = computed({
  get: () => losses.value?.type ?? 'rcs',
  set: (type) => model.set('Change the losses', WAVE, { ...LOSSES[type].initial, frequency: losses.value?.frequency }),
});
</script>

<template>
  <EntryList title="Conditions" :path="['study', 'conditions']" :forms="CONDITIONS" />
  <OptionalSection
    title="Heat from losses"
    :path="WAVE"
    :initial="LOSSES[model.draft.ports?.length ? 'antenna' : 'rcs'].initial"
  >
    <FormRow label="Source"><ChoiceInput v-model="source" label="Source of the losses" :choices="SOURCES" /></FormRow>
    <KeyRow v-for="form in LOSSES[source]?.keys" :key="form.key" :form :path="WAVE" />
  </OptionalSection>
  <OptionalSection title="Transient" :path="TIME" :initial="{ duration: 600 }">
    <KeyRow v-for="form in TRANSIENT" :key="form.key" :form :path="TIME" />
  </OptionalSection>
  <FieldSections />
</template>
