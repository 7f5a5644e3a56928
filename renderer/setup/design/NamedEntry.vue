<script setup lang="ts">
// One entry of a design's parameters or measures: a line that names it, with a button that deletes it, and its rows.
import { X } from 'lucide-vue-next';
import IconButton from '../controls/IconButton.vue';

defineProps<{ label: string }>();
defineEmits<{ remove: [] }>();
</script>

<template>
  <div class="entry" role="group" :aria-label="label">
    <div class="cells removable">
      <slot name="heading" />
      <IconButton :icon="X" :label="`Delete ${label}`" @click="$emit('remove')" />
    </div>
    <slot />
  </div>
</template>

<style scoped>
.entry {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 5px;
  padding-top: 8px;
  border-top: 1px solid var(--border);
}
</style>
