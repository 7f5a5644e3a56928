<script setup lang="ts">
defineProps<{ label: string; checked?: boolean; disabled?: boolean }>();
defineEmits<{ toggle: [] }>();
</script>

<template>
  <label :title="label">
    <input type="checkbox" :checked="checked" :disabled="disabled" @change="$emit('toggle')" />
    <span class="ellipsis">{{ label }}</span>
  </label>
</template>

<style scoped>
label {
  display: flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
}
input {
  margin: 0;
  accent-color: var(--accent);
}
</style>
