<script setup lang="ts">
import type { Component } from 'vue';

const { pressed = undefined, shortcut = '' } = defineProps<{
  label: string;
  icon: Component;
  shortcut?: string;
  /** Absent unless it is a toggle. */
  pressed?: boolean;
}>();
</script>

<template>
  <button
    type="button"
    class="plain tool-button"
    :aria-label="label"
    :aria-pressed="pressed"
    :title="shortcut ? `${label} (${shortcut.toUpperCase()})` : label"
  >
    <component :is="icon" :size="16" :stroke-width="1.7" />
  </button>
</template>

<style scoped>
button.tool-button {
  display: grid;
  flex: none;
  place-items: center;
  width: 26px;
  height: 24px;
  border-radius: 3px;
}

button.tool-button:hover {
  background: var(--hover);
}

button.tool-button[aria-pressed='true'] {
  background: var(--selected);
  color: var(--accent);
}

button.tool-button:disabled {
  opacity: 0.35;
  pointer-events: none;
}
</style>
