<script setup lang="ts">
import TextInput from './TextInput.vue';

const props = defineProps<{ label: string; name: string; faultOf: (name: string) => string | undefined }>();
defineEmits<{ rename: [name: string] }>();

function judge(name: string): { error?: string; refused: boolean } {
  const error = name === props.name ? undefined : props.faultOf(name);
  return { error, refused: error !== undefined };
}
</script>

<template>
  <TextInput :label="label" :text="name" :judge="judge" @commit="$emit('rename', $event)" />
</template>
