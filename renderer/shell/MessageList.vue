<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { dismiss, messages } from '../model/feedback.ts';
import IconButton from '../setup/controls/IconButton.vue';
import SeverityIcon from './SeverityIcon.vue';
</script>

<template>
  <div class="messages">
    <div
      v-for="entry in messages"
      :key="entry.at + entry.text"
      class="message"
      :role="entry.kind === 'error' ? 'alert' : 'status'"
    >
      <SeverityIcon :severity="entry.kind" />
      <span>{{ entry.text }}</span>
      <IconButton :icon="X" label="Dismiss" @click="dismiss(entry)" />
    </div>
  </div>
</template>

<style scoped>
.messages {
  position: fixed;
  z-index: 9000;
  bottom: 36px;
  right: 10px;
  display: grid;
  gap: 6px;
  width: min(320px, 90vw);
}
.message {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) auto;
  align-items: center;
  gap: 8px;
  padding: 6px 6px 6px 12px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--surface-raised);
  box-shadow: 0 4px 16px rgb(0 0 0 / 18%);
  overflow-wrap: anywhere;
}
</style>
