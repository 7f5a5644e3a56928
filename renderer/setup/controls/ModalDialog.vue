<script setup lang="ts">
import { NModal } from 'naive-ui';
import { nextTick, useTemplateRef, watch } from 'vue';

defineProps<{ title: string; width: number }>();
defineEmits<{ close: [] }>();

// The focus goes to the control that is marked `data-first`, or else to the first.
const dialog = useTemplateRef<HTMLElement>('dialog');
watch(dialog, async (element) => {
  await nextTick();
  const control = element?.querySelector<HTMLElement>('[data-first=true]') ?? element?.querySelector('input, button');
  control?.focus();
  if (control instanceof HTMLInputElement) control.select();
});
</script>

<template>
  <NModal show :auto-focus="false" :mask-closable="false" transform-origin="center" @esc="$emit('close')">
    <div
      ref="dialog"
      class="dialog"
      role="dialog"
      aria-modal="true"
      :aria-label="title"
      :style="{ width: `min(${width}px, 94vw)` }"
    >
      <h2>{{ title }}</h2>
      <slot />
      <footer v-if="$slots.buttons" class="buttons"><slot name="buttons" /></footer>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
  padding: 16px 18px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--surface);
  overflow-wrap: anywhere;
}
h2 {
  margin: 0;
  font-size: 15px;
  font-weight: 600;
}
footer {
  justify-content: end;
}
</style>
