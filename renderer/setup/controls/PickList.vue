<script setup lang="ts" generic="Entry extends { name: string }">
// A list with one current row. Arrows move, and Enter or a double click takes the row.
import { useId, useTemplateRef, watch } from 'vue';

const props = defineProps<{ label: string; entries: readonly Entry[]; empty: string }>();
const emit = defineEmits<{ take: [entry: Entry] }>();
const current = defineModel<Entry>();
const [id, list] = [useId(), useTemplateRef<HTMLElement>('list')];

const STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};
const indexOfCurrent = (): number => props.entries.findIndex(({ name }) => name === current.value?.name);

function press(event: KeyboardEvent): void {
  if (event.key === 'Enter' && current.value) emit('take', current.value);
  else if (!(event.key in STEPS)) return;
  else
    current.value = props.entries[Math.max(0, Math.min(props.entries.length - 1, indexOfCurrent() + STEPS[event.key]))];
  event.preventDefault();
}

watch(current, () => list.value?.children[indexOfCurrent()]?.scrollIntoView({ block: 'nearest' }));
defineExpose({ press });
</script>

<template>
  <div
    ref="list"
    class="list"
    role="listbox"
    tabindex="0"
    :aria-label="label"
    :aria-activedescendant="current && `${id}-${indexOfCurrent()}`"
    @keydown="press"
  >
    <div
      v-for="(entry, i) in entries"
      :id="`${id}-${i}`"
      :key="entry.name"
      class="row"
      role="option"
      :aria-label="entry.name"
      :aria-selected="entry.name === current?.name"
      @click="current = entry"
      @dblclick="emit('take', entry)"
    >
      <slot :entry="entry" />
    </div>
    <p v-if="entries.length === 0" class="muted">{{ empty }}</p>
  </div>
</template>

<style scoped>
.list {
  height: min(340px, 46vh);
  border: 1px solid var(--border);
  border-radius: 4px;
  overflow-y: auto;
  user-select: none;
}
.row {
  display: grid;
  grid-template-columns: var(--columns);
  align-items: center;
  gap: 8px;
  height: 26px;
  padding: 0 10px;
}
.row:hover {
  background: var(--hover);
}
.row[aria-selected='true'] {
  background: var(--selected);
}
p {
  margin: 12px;
}
</style>
