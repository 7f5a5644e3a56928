<!-- The frame of the Fields tab's settings: a label and a control to a row, starting with the run. -->
<script setup lang="ts">
import { NSelect } from 'naive-ui';
import { computed } from 'vue';
import { useResults } from '../../model/results.ts';
import { useSubject } from '../subject.ts';
import ChoiceSwitch from './ChoiceSwitch.vue';

/** `running` names a run that is shown while it is solved. */
defineProps<{ running?: string }>();
const [results, { subject, subjects }] = [useResults(), useSubject()];
const runs = computed(() => results.solved.map(({ id, name }) => ({ value: id, label: name })));
</script>

<template>
  <aside class="field-panel" aria-label="Field settings">
    <ChoiceSwitch
      v-if="!running && subjects.length > 1"
      v-model="subject"
      class="wide"
      label="Subject"
      :options="subjects"
    />
    <slot name="show" />
    <span>Run</span>
    <div v-if="running" class="ellipsis">{{ running }}, running</div>
    <NSelect
      v-else
      size="tiny"
      aria-label="Run"
      :value="results.current?.id"
      :options="runs"
      @update:value="results.show"
    />
    <slot />
  </aside>
</template>

<style scoped>
.field-panel {
  display: grid;
  grid-template-columns: 72px minmax(0, 1fr);
  align-content: start;
  align-items: center;
  gap: 4px 6px;
}
.field-panel > :deep(span) {
  color: var(--text-muted);
}
.field-panel > :deep(.wide) {
  grid-column: 1 / -1;
  margin-bottom: 2px;
}
</style>
