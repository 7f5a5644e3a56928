<script setup lang="ts" generic="Name extends string">
import { nextTick, useTemplateRef } from 'vue';

const props = defineProps<{ names: readonly Name[]; label: string; counts?: Partial<Record<Name, number>> }>();
const current = defineModel<Name>({ required: true });
const strip = useTemplateRef<HTMLElement>('strip');

const titleOf = (name: string): string => name[0].toUpperCase() + name.slice(1);

async function step(by: number): Promise<void> {
  const { names } = props;
  current.value = names[(names.indexOf(current.value) + by + names.length) % names.length];
  await nextTick();
  strip.value?.querySelector<HTMLElement>('[aria-selected=true]')?.focus();
}
</script>

<template>
  <div
    ref="strip"
    class="tab-strip"
    role="tablist"
    :aria-label="label"
    @keydown.left="step(-1)"
    @keydown.right="step(1)"
  >
    <button
      v-for="name in names"
      :key="name"
      class="plain"
      role="tab"
      :aria-label="titleOf(name)"
      :aria-selected="name === current"
      :tabindex="name === current ? 0 : -1"
      @click="current = name"
    >
      {{ titleOf(name) }}
      <span v-if="counts?.[name]" class="count">{{ counts[name] }}</span>
    </button>
  </div>
</template>

<style scoped>
.tab-strip {
  display: flex;
  flex: none;
  height: 31px;
  padding: 0 4px;
  border-bottom: 1px solid var(--border);
  background: var(--surface-raised);
}
.tab-strip button {
  padding: 0 12px;
  color: var(--text-muted);
}
.tab-strip button:hover,
.tab-strip [aria-selected='true'] {
  color: var(--text);
}
.tab-strip button[aria-selected='true'] {
  color: var(--text);
  box-shadow: inset 0 -2px var(--accent);
}
.count {
  margin-left: 2px;
  padding: 0 6px;
  border-radius: 8px;
  background: var(--selected);
  font-size: 11px;
}
</style>
