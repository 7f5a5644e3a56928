<!-- A name that is taken when the field is left, so that typing it is one step to undo. -->
<script setup lang="ts">
import { NInput } from 'naive-ui';
import { ref, watchEffect } from 'vue';

defineProps<{ label: string }>();
const name = defineModel<string>({ required: true });
const text = ref('');
watchEffect(() => (text.value = name.value));

function commit(): void {
  text.value = text.value.trim() || name.value;
  if (text.value !== name.value) name.value = text.value;
}
</script>

<template>
  <NInput
    v-model:value="text"
    size="small"
    placeholder=""
    :input-props="{ 'aria-label': label }"
    @blur="commit"
    @keydown.enter="commit"
  />
</template>
