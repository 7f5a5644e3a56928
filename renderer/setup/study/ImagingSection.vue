<script setup lang="ts">
// The range profiles and the image that a run writes. The Fields tab can change all of this afterwards.
import { computed } from 'vue';
import { WINDOW_TITLES } from '../../../solver/case/imaging-names.ts';
import { PAIRS } from '../../../solver/case/polarisations.ts';
import { entryAt, isBranch, useCase } from '../../model/case.ts';
import { useVerdict } from '../../model/verdict.ts';
import { capitalised } from '../../model/wording.ts';
import type { KeyForm } from '../keys/key-form.ts';
import KeyRow from '../keys/KeyRow.vue';
import OptionalSection from './OptionalSection.vue';

const PATH = ['study', 'imaging'];
const POLARISATIONS = Object.fromEntries(PAIRS.map((pair) => [pair, pair.toUpperCase()]));
const AUTOMATIC = { control: 'value', fallback: 'Automatic' } as const;

const [model, checked] = [useCase(), useVerdict()];
const isSwept = (angle: string): boolean => isBranch(entryAt(model.draft, ['study', 'monostatic', angle]));
const hasChoice = (): boolean => isSwept('theta') && isSwept('phi');
const fault = computed(() => checked.faultAt(PATH));

const FORMS: KeyForm[] = [
  { key: 'window', label: 'Window', control: 'choice', choices: WINDOW_TITLES },
  { key: 'sideLobes', label: 'Side lobes', control: 'value', applies: (entry) => entry.window === 'taylor' },
  { key: 'polarisation', label: 'Echo', control: 'choice', choices: POLARISATIONS },
  { key: 'dynamicRange', label: 'Range', control: 'value' },
  { key: 'peaks', label: 'Peaks', control: 'value', help: '' },
  { ...AUTOMATIC, key: 'theta', label: 'At θ', kind: 'angle', applies: hasChoice },
  { ...AUTOMATIC, key: 'phi', label: 'At φ', kind: 'angle', applies: hasChoice },
  { ...AUTOMATIC, key: 'centre', label: 'Centre', kind: 'angle' },
  { ...AUTOMATIC, key: 'width', label: 'Width', kind: 'angle', limit: 'positive' },
  { ...AUTOMATIC, key: 'height', label: 'Height', kind: 'length', applies: () => isSwept('phi') },
  { ...AUTOMATIC, key: 'margin', label: 'Margin', kind: 'length', limit: 'positive' },
];
</script>

<template>
  <OptionalSection title="Imaging" :path="PATH" :initial="true">
    <p v-if="fault" class="help error">{{ capitalised(fault) }}</p>
    <KeyRow v-for="form in FORMS" :key="form.key" :form :path="PATH" owner="Imaging" />
  </OptionalSection>
</template>
