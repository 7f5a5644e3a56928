<!-- Says why the view is empty, and what to do about it. -->
<script setup lang="ts">
import { NButton } from 'naive-ui';

defineProps<{ title: string; actions?: Record<string, () => unknown> }>();
</script>

<template>
  <div class="view-message" role="status">
    <strong>{{ title }}</strong>
    <p class="muted"><slot /></p>
    <div v-if="actions" class="buttons">
      <NButton v-for="(act, label) in actions" :key="label" size="small" @click="act()">{{ label }}</NButton>
    </div>
  </div>
</template>

<style scoped>
.view-message {
  position: absolute;
  inset: 0;
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 8px;
  padding: 24px;
  background: var(--surface);
  text-align: center;
}

p {
  max-width: 46ch;
  margin: 0;
  overflow-wrap: anywhere;
}
</style>
