<!-- A native list, which keyboards and screen readers know, in the look of the other controls. -->
<script setup lang="ts">
defineProps<{ label: string; options: { value: string; label: string }[] }>();
const chosen = defineModel<string>();
</script>

<template>
  <select v-model="chosen" class="ellipsis" :aria-label="label">
    <option v-if="chosen === undefined" :value="undefined" disabled>Choose…</option>
    <option v-for="option in options" :key="option.value" :value="option.value">{{ option.label }}</option>
  </select>
</template>

<style scoped>
select {
  width: 100%;
  height: 26px;
  padding: 0 4px;
  border: 1px solid var(--border);
  border-radius: 3px;
  background: var(--surface);
  color: inherit;
  font: inherit;
}
select:hover {
  border-color: var(--accent);
}
</style>
