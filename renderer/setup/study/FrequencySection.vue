<script setup lang="ts">
import type { Sweep } from '../../../solver/case/schema.ts';
import { useCase } from '../../model/case.ts';
import FormRow from '../controls/FormRow.vue';
import FormSection from '../controls/FormSection.vue';
import SweepInput from '../controls/SweepInput.vue';

defineProps<{ mayBeZero?: boolean }>();
const model = useCase();
</script>

<template>
  <FormSection>
    <FormRow label="Frequency" :help="mayBeZero ? 'Such as 10 kHz. Zero is allowed.' : 'Such as 2.4 GHz or f / 2.'">
      <SweepInput
        v-bind="model.bind<Sweep>('the frequencies', ['study', 'frequencies'])"
        label="Frequency"
        kind="frequency"
        :may-be-zero
      />
    </FormRow>
    <slot />
  </FormSection>
</template>
