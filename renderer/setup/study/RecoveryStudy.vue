<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { studyOfType, useCase } from '../../model/case.ts';
import { attempt } from '../../model/feedback.ts';
import { chooseFile } from '../../model/files.ts';
import { host } from '../../model/host.ts';
import { useVerdict } from '../../model/verdict.ts';
import { capitalised } from '../../model/wording.ts';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import type { KeyForm } from '../keys/key-form.ts';
import KeyRow from '../keys/KeyRow.vue';
import KeySection from '../keys/KeySection.vue';

const DATA = ['study', 'data'];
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

const [model, checked] = [useCase(), useVerdict()];
const name = computed(() => studyOfType(model.draft, 'shape-recovery')?.data?.split?.('/').at(-1));
const fault = computed(() => checked.faultAt(DATA));

async function importData(): Promise<void> {
  const path = await chooseFile({ mode: 'open', title: 'Import echoes', extensions: ['csv', 'tsv', 'txt', 'dat'] });
  if (path !== null) model.set('Import the data', DATA, await host.importData(path));
}
</script>

<template>
  <FormSection title="Data">
    <template #action>
      <NButton size="tiny" aria-label="Import the data" @click="attempt(importData)">
        {{ name ? 'Replace…' : 'Import…' }}
      </NButton>
    </template>
    <FormRow label="Table" help="Echoes with their phases, in the columns of a bistatic or monostatic result.">
      <span class="file ellipsis" :class="{ muted: !name }" :title="name">{{ name ?? 'None yet' }}</span>
      <p v-if="fault" class="help error">{{ capitalised(fault) }}</p>
    </FormRow>
    <KeyRow :form="NOISE" :path="['study']" />
  </FormSection>
  <KeySection title="Iteration" :path="['study']" :forms="ITERATION" />
</template>

<style scoped>
.file {
  padding-top: 4px;
}
</style>
