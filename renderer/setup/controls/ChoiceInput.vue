<script setup lang="ts" generic="Choice extends string">
// The platform's own list: it has a name for screen readers, and answers to typed letters.
defineProps<{ label: string; choices: Partial<Record<Choice, string>>; placeholder?: string }>();
const choice = defineModel<Choice>();
</script>

<template>
  <select v-model="choice" :aria-label="label">
    <option v-if="choice === undefined || !Object.hasOwn(choices, choice)" :value="choice" disabled>
      {{ choice ?? placeholder ?? 'Choose…' }}
    </option>
    <option v-for="(text, value) in choices" :key="value" :value="value">{{ text }}</option>
  </select>
</template>

<style scoped>
select {
  min-width: 0;
  height: 26px;
  padding: 0 5px;
  border: 1px solid var(--border);
  border-radius: 4px;
  background: var(--field);
  color: inherit;
  font: inherit;
  text-overflow: ellipsis;
}
select:hover {
  border-color: var(--accent);
}
</style>
