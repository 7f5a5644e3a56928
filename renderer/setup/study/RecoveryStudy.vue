<script setup lang="ts">
import { TABLE_EXTENSIONS } from '../../model/files.ts';
import FormSection from '../controls/FormSection.vue';
import KeyRow from '../keys/KeyRow.vue';
import KeySection from '../keys/KeySection.vue';
import DataFileRow from './DataFileRow.vue';
import { NOISE, SHAPE_SEARCH } from './inverse-forms.ts';
</script>

<template>
  <FormSection title="Data">
    <DataFileRow
      entry="data"
      label="Table"
      help="Echoes with their phases, in the columns of a bistatic or monostatic result."
      what="the data"
      :extensions="TABLE_EXTENSIONS"
    />
    <KeyRow :form="NOISE" :path="['study']" />
  </FormSection>
  <KeySection title="Iteration" :path="['study']" :forms="SHAPE_SEARCH" />
</template>
