<script setup lang="ts">
import { computed } from 'vue';
import { useCase } from '../../model/case.ts';
import FormSection from '../controls/FormSection.vue';
import KeyRow from '../keys/KeyRow.vue';
import KeySection from '../keys/KeySection.vue';
import DataFileRow from './DataFileRow.vue';
import FieldSections from './FieldSections.vue';
import FrequencySection from './FrequencySection.vue';
import { NOISE, PERMITTIVITY_SEARCH } from './inverse-forms.ts';

const STUDY = ['study'];

const model = useCase();
const extensions = computed(() => {
  const ports = (model.draft.ports ?? []).reduce(
    (sum, port) => sum + (('modes' in port && Number(port.modes)) || 1),
    0,
  );
  return [`s${ports}p`, 'snp', 'ts'];
});
</script>

<template>
  <FormSection title="Data">
    <DataFileRow
      entry="data"
      label="With object"
      help="A Touchstone file, with the ports in the model's order."
      what="the data"
      :extensions
    />
    <DataFileRow
      entry="empty"
      label="Empty"
      help="The same without the object. It calibrates the data."
      what="the empty chamber"
      :extensions
      is-optional
    />
    <KeyRow :form="NOISE" :path="STUDY" />
  </FormSection>
  <KeySection title="Search" :path="STUDY" :forms="PERMITTIVITY_SEARCH" />
  <FrequencySection />
  <FieldSections />
</template>
