<script setup lang="ts">
// The sector whose mean RCS is mapped on the body.
import { NCheckbox } from 'naive-ui';
import { computed } from 'vue';
import type { Sweep } from '../../../solver/case/schema.ts';
import { entryAt, isBranch, studyOfType, useCase } from '../../model/case.ts';
import { useVerdict } from '../../model/verdict.ts';
import { capitalised } from '../../model/wording.ts';
import FormRow from '../controls/FormRow.vue';
import SweepInput from '../controls/SweepInput.vue';
import DirectionRows from './DirectionRows.vue';
import OptionalSection from './OptionalSection.vue';

const PATH = ['study', 'sensitivity'];
const [INCIDENT, FREQUENCIES] = [
  [...PATH, 'incident'],
  [...PATH, 'frequencies'],
];
const OVERHEAD = { theta: 0, phi: 0 };

const [model, checked] = [useCase(), useVerdict()];
const study = computed(() => studyOfType(model.draft, 'rcs'));
const has = (path: string[]): boolean => entryAt(model.draft, path) !== undefined;
const isOwn = computed(() => isBranch(study.value?.sensitivity));
const fault = computed(() => checked.faultAt(PATH));

/** A sector of its own starts as that of the study. */
function choose(on: boolean): void {
  const { monostatic, bistatic } = study.value ?? {};
  model.set('Change the sector', PATH, on ? structuredClone(monostatic ?? bistatic ?? OVERHEAD) : true);
}

function observe(on: boolean): void {
  const incident = study.value?.bistatic?.incident ?? OVERHEAD;
  model.set('Change the sector', INCIDENT, on ? structuredClone(incident) : undefined);
}

function limit(on: boolean): void {
  model.set('Change the sector', FREQUENCIES, on ? structuredClone(study.value?.frequencies) : undefined);
}
</script>

<template>
  <OptionalSection title="Sensitivity" :path="PATH" :initial="true">
    <p v-if="fault" class="help error">{{ capitalised(fault) }}</p>
    <NCheckbox size="small" :checked="isOwn" @update:checked="choose">Choose the sector</NCheckbox>
    <template v-if="isOwn">
      <DirectionRows :path="PATH" name="Sector" prefix="Sector" />
      <NCheckbox size="small" :checked="has(INCIDENT)" @update:checked="observe">Bistatic</NCheckbox>
      <DirectionRows v-if="has(INCIDENT)" :path="INCIDENT" name="Sector incident" />
      <NCheckbox size="small" :checked="has(FREQUENCIES)" @update:checked="limit">Only some frequencies</NCheckbox>
      <FormRow v-if="has(FREQUENCIES)" label="Frequencies">
        <SweepInput
          v-bind="model.bind<Sweep>('the mapped frequencies', FREQUENCIES)"
          label="Mapped frequencies"
          kind="frequency"
        />
      </FormRow>
    </template>
  </OptionalSection>
</template>
