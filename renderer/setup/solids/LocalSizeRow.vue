<script setup lang="ts">
import type { Value } from '../../../solver/case/schema.ts';
import { useCase } from '../../model/case.ts';
import { LOCAL_SIZES } from '../../model/solids/keys.ts';
import FormRow from '../controls/FormRow.vue';
import ValueInput from '../controls/ValueInput.vue';

defineProps<{ name: string }>();
const model = useCase();
</script>

<template>
  <FormRow label="Element size" help="The largest element here.">
    <ValueInput
      v-bind="model.bind<Value>('the element size', [...LOCAL_SIZES, name])"
      label="Element size"
      kind="length"
      limit="positive"
      fallback="automatic"
    />
  </FormRow>
</template>
