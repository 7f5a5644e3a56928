<script setup lang="ts">
import type { TaskCounts } from '../../../solver/results/cluster.ts';
import { taskPhrases } from '../../../solver/studies/facts/cluster.ts';

defineProps<{ tasks: TaskCounts }>();
</script>

<template>
  <p class="help tasks" role="status" aria-label="Tasks">
    Tasks
    <span v-for="[state, text] in taskPhrases(tasks)" :key="state" :class="state">{{ text }}</span>
  </p>
</template>

<style scoped>
.tasks {
  display: flex;
  gap: 14px;
  padding-bottom: 4px;
}
span::before {
  content: '';
  display: inline-block;
  box-sizing: border-box;
  width: 8px;
  height: 8px;
  margin-right: 5px;
  border: 1px solid var(--mark, var(--text-muted));
  border-radius: 2px;
  background: var(--mark, none);
}
.done {
  --mark: var(--text-muted);
}
.running {
  --mark: var(--accent);
}
.failed,
.cancelled {
  --mark: var(--error);
}
</style>
