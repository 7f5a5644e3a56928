<script setup lang="ts">
import FormSection from '../controls/FormSection.vue';
import type { KeyForm } from '../keys/key-form.ts';
import KeyRow from '../keys/KeyRow.vue';
import KeySection from '../keys/KeySection.vue';
import DataFileRow from './DataFileRow.vue';

const NOISE: KeyForm = { key: 'noise', label: 'Noise', control: 'value', limit: 'positive' };
const ITERATION: KeyForm[] = [
  { key: 'iterations', label: 'Most steps', control: 'value', limit: 'positive' },
  {
    key: 'shapeDegree',
    label: 'Degree',
    control: 'value',
    limit: 'positive',
    help: 'Of the shape’s harmonics. Left empty, it follows the size in wavelengths.',
  },
];
</script>

<template>
  <FormSection title="Data">
    <DataFileRow
      entry="data"
      label="Table"
      help="Echoes with their phases, in the columns of a bistatic or monostatic result."
      what="the data"
      :extensions="['csv', 'tsv', 'txt', 'dat']"
    />
    <KeyRow :form="NOISE" :path="['study']" />
  </FormSection>
  <KeySection title="Iteration" :path="['study']" :forms="ITERATION" />
</template>
