<script setup lang="ts">
import type { Sweep } from '../../../solver/case/schema.ts';
import { useCase, type Path } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import FormRow from '../controls/FormRow.vue';
import SweepInput from '../controls/SweepInput.vue';

defineProps<{ path: Path; name: string; prefix?: string; isPlane?: boolean; fallback?: string }>();
const model = useCase();
</script>

<template>
  <FormRow
    v-for="(letter, key) in isPlane ? { phi: 'φ' } : { theta: 'θ', phi: 'φ' }"
    :key="key"
    :label="`${prefix ?? 'Radar'} ${letter}`"
    :help="helpFor([...path, key], model.draft)"
  >
    <SweepInput
      v-bind="model.bind<Sweep>(`the angle ${letter}`, [...path, key])"
      :label="`${name} ${key}`"
      kind="angle"
      :fallback
    />
  </FormRow>
</template>
