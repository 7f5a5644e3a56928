<script setup lang="ts">
import type { Value } from '../../../solver/case/schema.ts';
import { useCase, type Path } from '../../model/case.ts';
import { helpFor } from '../../model/schema-help.ts';
import FormRow from '../controls/FormRow.vue';
import ValueInput from '../controls/ValueInput.vue';
import OptionalSection from '../study/OptionalSection.vue';

defineProps<{ path: Path }>();
const model = useCase();
</script>

<template>
  <OptionalSection title="Matched layer" :path="path" :initial="true">
    <FormRow label="Attenuation" :help="helpFor([...path, 'attenuation'])">
      <ValueInput
        v-bind="model.bind<Value>('the attenuation', [...path, 'attenuation'])"
        label="Attenuation"
        limit="positive"
        fallback="80"
      />
    </FormRow>
  </OptionalSection>
</template>
