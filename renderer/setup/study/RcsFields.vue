<script setup lang="ts">
// The one wave that the kept solution and the exported fields belong to.
import { NCheckbox } from 'naive-ui';
import { computed } from 'vue';
import type { Value } from '../../../solver/case/schema.ts';
import { entryAt, studyOfType, useCase } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import { useValues } from '../../model/values.ts';
import FormRow from '../controls/FormRow.vue';
import ValueInput from '../controls/ValueInput.vue';
import FieldSections from './FieldSections.vue';

const INCIDENT = ['study', 'fields', 'incident'];
const WAVE = ['study', 'fieldWave'];

const [model, values] = [useCase(), useValues()];
const has = (path: string[]): boolean => Boolean(entryAt(model.draft, path));
const wave = computed(() => (has(INCIDENT) ? INCIDENT : WAVE));

const usualWave = computed(() => {
  const { bistatic, monostatic } = studyOfType(model.draft, 'rcs') ?? {};
  const { theta, phi } = bistatic?.incident ?? monostatic ?? {};
  return { theta: values.sweep(theta, 'angle')?.[0] ?? 0, phi: values.sweep(phi, 'angle')?.[0] ?? 0 };
});
</script>

<template>
  <FieldSections>
    <NCheckbox
      size="small"
      :checked="has(wave)"
      @update:checked="model.set('Change the wave', wave, $event ? usualWave : undefined)"
    >
      Choose the wave
    </NCheckbox>
    <FormRow v-if="has(wave)" label="Radar θ, φ" :help="helpFor(WAVE)">
      <div class="cells two">
        <ValueInput
          v-for="(letter, key) in { theta: 'θ', phi: 'φ' }"
          :key="key"
          v-bind="model.bind<Value>('the wave', [...wave, key])"
          :label="`Field ${key}`"
          :tag="letter"
          kind="angle"
        />
      </div>
    </FormRow>
  </FieldSections>
</template>
