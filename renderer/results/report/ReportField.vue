<script setup lang="ts">
// One of the report's settings. A pause in the typing makes an undoable edit, which the preview follows.
import { NInput } from 'naive-ui';
import { onBeforeUnmount, ref, watch } from 'vue';
import type { ReportSettings } from '../../../solver/report/settings.ts';
import { useProject } from '../../model/project.ts';

const PAUSE_MILLISECONDS = 600;

const {
  setting,
  label,
  placeholder = '',
} = defineProps<{ setting: keyof ReportSettings; label: string; placeholder?: string }>();
const project = useProject();
const text = ref('');
let pause: number | undefined;

function settle(): void {
  clearTimeout(pause);
  pause = undefined;
}

function type(typed: string): void {
  text.value = typed;
  settle();
  pause = window.setTimeout(commit, PAUSE_MILLISECONDS);
}

function commit(): void {
  if (pause === undefined) return;
  settle();
  project.edit(`Change the report's ${setting}`, ({ report }) => (report[setting] = text.value || undefined));
}

watch(
  [() => project.content?.report[setting], () => project.folder],
  ([saved]) => {
    settle();
    text.value = saved ?? '';
  },
  { immediate: true },
);
onBeforeUnmount(commit);
</script>

<template>
  <label>
    <span class="muted">{{ label }}</span>
    <NInput
      :value="text"
      :type="setting === 'notes' ? 'textarea' : 'text'"
      :autosize="setting === 'notes' && { minRows: 3, maxRows: 14 }"
      :placeholder="placeholder"
      :input-props="{ 'aria-label': `Report ${setting}` }"
      size="small"
      @update:value="type"
      @blur="commit"
      @keydown.ctrl="commit"
      @keydown.meta="commit"
    />
  </label>
</template>
