<script setup lang="ts">
// The keys of a material that heat and vibration use.
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { useCase } from '../../model/case.ts';
import { BULK_SOURCE, type LibraryEntry } from '../../model/library.ts';
import { BULK_KEYS } from '../../model/materials.ts';
import type { KeyForm } from '../keys/key-form.ts';
import KeySection from '../keys/KeySection.vue';

const VALUE = { control: 'value', limit: 'positive', fallback: 'not given', help: '' } as const;
const FORMS: KeyForm[] = [
  { ...VALUE, key: 'density', label: 'Density', kind: 'density' },
  { ...VALUE, key: 'thermalConductivity', label: 'Conduction', kind: 'thermalConductivity' },
  { ...VALUE, key: 'specificHeat', label: 'Specific heat', kind: 'specificHeat' },
  { ...VALUE, key: 'youngModulus', label: 'Young’s E', kind: 'pressure' },
  { ...VALUE, key: 'poissonRatio', label: 'Poisson’s ν', limit: undefined },
];

const props = defineProps<{ name: string; origin?: LibraryEntry }>();
const model = useCase();

const path = computed(() => ['materials', props.name]);
const material = computed(() => model.draft.materials?.[props.name]);
const isOfLibrary = computed(() => BULK_KEYS.every((key) => material.value?.[key] === props.origin?.bulk?.[key]));
</script>

<template>
  <KeySection title="Heat and strength" :path :forms="FORMS">
    <p v-if="origin?.bulk && isOfLibrary" class="help">Source: {{ BULK_SOURCE }}.</p>
    <div v-else-if="origin?.bulk" class="buttons">
      <NButton size="small" @click="model.set(`Change ${name}`, path, { ...material, ...origin.bulk })"
        >Take the library’s values</NButton
      >
    </div>
  </KeySection>
</template>
